package dev.bodywork.live.graphql;

import dev.bodywork.graphql.GraphQlResult;
import dev.bodywork.graphql.GraphQlSchema;
import dev.bodywork.graphql.Query;
import dev.bodywork.graphql.Subscription;
import dev.bodywork.live.graphql.Ticker.Change;
import dev.bodywork.live.graphql.Ticker.Tick;
import java.util.Map;
import java.util.concurrent.Flow;
import java.util.stream.Stream;

/** The client of the {@link Ticker}. */
@GraphQlSchema("ticker.graphqls")
public interface Ticks {
  @Query
  String ping();

  @Query
  Flow.Publisher<Integer> primes();

  @Subscription
  Stream<Tick> ticks(int count, String text);

  @Subscription(field = "ticks")
  Flow.Publisher<Tick> published(int count);

  @Subscription
  Stream<Change> changes();

  @Subscription
  Stream<Tick> quiet(String key);

  @Subscription(field = "quiet")
  Flow.Publisher<Tick> quietlyPublished(String key);

  @Subscription
  Stream<Tick> endless(String key, String text);

  @Subscription
  Stream<Tick> failing(boolean resolved);

  @Subscription
  Stream<String> header(String name);

  @Subscription(field = "ticks", selection = "n flaky")
  Stream<Tick> flaky(int count);

  @Subscription("subscription { tick: ticks(count: 3) { n flaky } }")
  Stream<GraphQlResult<Map<String, Map<String, Object>>>> flakyWithErrors();
}
