package dev.bodywork.tck;

import static dev.bodywork.tck.Feature.BEANS;
import static dev.bodywork.tck.Feature.DEPTH_LIMIT;
import static dev.bodywork.tck.Feature.MAPS;
import static dev.bodywork.tck.Feature.NESTING;

import dev.bodywork.Limit;
import dev.bodywork.tck.internal.format.Format;
import dev.bodywork.tck.internal.value.BeanSamples.BranchBean;
import dev.bodywork.tck.internal.value.Generator;
import dev.bodywork.tck.internal.value.Members;
import dev.bodywork.tck.internal.value.Samples.ItemBean;
import dev.bodywork.tck.internal.value.Samples.Link;
import dev.bodywork.tck.internal.value.Samples.OrderBean;
import feign.FeignException;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** {@link Limit#DEPTH}: what counts as a level, and what does not. */
final class DepthRules {
  private static final int LIMIT = 10;

  private DepthRules() {}

  @Rule(
      id = "W28",
      needs = {BEANS, DEPTH_LIMIT},
      says =
          "In a request, `Limit.DEPTH` holds at any setting, and counts neither siblings, text nor earlier failures.")
  static void written(Trial t) throws IOException {
    check(t, (value, type) -> t.post(value, type), Call::sent);
  }

  @Rule(
      id = "R51",
      needs = {BEANS, DEPTH_LIMIT},
      says =
          "In a reply, `Limit.DEPTH` holds at any setting, and counts neither siblings, text nor earlier failures.")
  static void read(Trial t) throws IOException {
    check(t, (value, type) -> t.get(t.replyOf(value, type), type), call -> call.result("a value"));
  }

  @Rule(
      id = "W29",
      needs = {MAPS, NESTING, DEPTH_LIMIT},
      says = "A map or list that holds itself is an `EncodeException`.")
  static void cycles(Trial t) {
    Map<String, Object> map = new HashMap<>();
    map.put("self", map);
    List<Object> list = new ArrayList<>();
    list.add(list);
    t.post(map, JsonRules.UNTYPED).described("POST a map that holds itself").refuses();
    t.post(Map.of("a", list), JsonRules.UNTYPED)
        .described("POST a list that holds itself")
        .refuses();
  }

  private interface Direction {
    Call call(Object value, Type type) throws IOException;
  }

  /** Formats differ by one on whether the root and a scalar are levels; JSON's root is one. */
  private static void check(Trial t, Direction way, Consumer<Call> succeed) throws IOException {
    t.codec();
    int margin = t.candidate().format() == Format.JSON ? 1 : 2;
    for (int limit : List.of(5, 60, LIMIT)) {
      way.call(Link.chain(limit + margin), Link.class)
          .limit(Limit.DEPTH, limit)
          .failsAt(Limit.DEPTH);
      succeed.accept(way.call(Link.chain(limit - margin), Link.class).limit(Limit.DEPTH, limit));
    }
    succeed.accept(way.call(Link.chain(120), Link.class));
    way.call(Link.chain((int) Limit.DEPTH.defaultValue() + 20), Link.class)
        .fails(FeignException.class);
    List<Object> shallow = new ArrayList<>(List.of(t.note("\\\"" + "[{<a>.".repeat(50))));
    if (t.candidate().has(NESTING)) {
      Object order = Generator.plain(OrderBean.class);
      shallow.add(Members.with(order, "lines", Collections.nCopies(300, ItemBean.of("s", 1))));
      way.call(branch(LIMIT + 2), BranchBean.class).limit(Limit.DEPTH, LIMIT).failsAt(Limit.DEPTH);
    }
    for (Object value : shallow) {
      succeed.accept(way.call(value, value.getClass()).limit(Limit.DEPTH, LIMIT));
    }
    if (t.candidate().has(MAPS) && t.candidate().format() == Format.JSON) {
      Object lists = "x";
      for (int i = 0; i < LIMIT; i++) {
        lists = List.of(lists);
      }
      way.call(Map.of("a", lists), JsonRules.UNTYPED)
          .limit(Limit.DEPTH, LIMIT)
          .failsAt(Limit.DEPTH);
    }
  }

  private static BranchBean branch(int levels) {
    BranchBean branch = new BranchBean();
    branch.branches = levels == 1 ? null : List.of(branch(levels - 1));
    return branch;
  }
}
