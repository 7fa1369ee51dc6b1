package dev.bodywork.interop.transport;

import dev.bodywork.Codecs;
import feign.Feign;
import feign.FeignException;
import feign.RequestLine;
import feign.RetryableException;
import feign.Retryer;

/** Makes each call that its arguments name, prints how it ended, and returns from main. */
final class OwnJvmApplication {
  private OwnJvmApplication() {}

  interface Api {
    @RequestLine("POST /")
    String post(String body);

    @RequestLine("PATCH /")
    String patch(String body);
  }

  /** Each argument is a method and a URL, or {@code set} and a system property. */
  public static void main(String[] arguments) {
    for (String argument : arguments) {
      String[] words = argument.split(" ", 3);
      if (words[0].equals("set")) {
        System.setProperty(words[1], words[2]);
        continue;
      }
      Api api =
          Feign.builder()
              .retryer(Retryer.NEVER_RETRY)
              .addCapability(Codecs.of())
              .target(Api.class, words[1]);
      try {
        String reply = words[0].equals("post") ? api.post("abc") : api.patch("abc");
        System.out.println(reply.startsWith("3 3:") ? "sent" : reply);
      } catch (FeignException e) {
        System.out.println(
            e instanceof RetryableException ? e.getCause().getClass() : e.getMessage());
      }
    }
  }
}
