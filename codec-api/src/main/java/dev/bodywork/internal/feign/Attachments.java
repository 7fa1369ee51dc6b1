package dev.bodywork.internal.feign;

import feign.Request;
import feign.RequestTemplate;
import feign.Target;
import org.jspecify.annotations.Nullable;

/**
 * What a streaming call carries beside its request. A template has no attributes, but every copy of
 * it keeps its target, on any thread; so this poses as that target.
 */
public final class Attachments<T> implements Target<T> {
  private final Target<T> target;

  public volatile @Nullable StandIn standIn;
  volatile @Nullable ReplyBody reply;
  volatile @Nullable Resend resend;

  /** Set for an asynchronous call, whose retries run on other threads. */
  public volatile @Nullable Call call;

  private Attachments(Target<T> target) {
    this.target = target;
  }

  public static @Nullable Attachments<?> of(@Nullable RequestTemplate template) {
    return template != null && template.feignTarget() instanceof Attachments<?> found
        ? found
        : null;
  }

  /** Those of the template, added if it has none. */
  public static Attachments<?> on(RequestTemplate template) {
    Attachments<?> attachments = of(template);
    if (attachments == null) {
      attachments = new Attachments<>(template.feignTarget());
      template.feignTarget(attachments);
    }
    return attachments;
  }

  static void forgetStandIn(@Nullable RequestTemplate template) {
    Attachments<?> attachments = of(template);
    if (attachments != null) {
      attachments.standIn = null;
    }
  }

  /** The target that Feign gave the template. */
  static @Nullable Target<?> targetOf(RequestTemplate template) {
    Attachments<?> attachments = of(template);
    return attachments == null ? template.feignTarget() : attachments.target;
  }

  @Override
  public Class<T> type() {
    return target.type();
  }

  @Override
  public String name() {
    return target.name();
  }

  @Override
  public String url() {
    return target.url();
  }

  @Override
  public Request apply(RequestTemplate template) {
    return target.apply(template);
  }

  @Override
  public String toString() {
    return target.toString();
  }
}
