/** A streaming Feign client on Apache HttpClient 5. */
@SuppressWarnings("module") // The digit is part of the library's name, not a version of ours.
module dev.bodywork.hc5 {
  requires transitive dev.bodywork;
  requires transitive org.apache.httpcomponents.client5.httpclient5;
  requires org.apache.httpcomponents.core5.httpcore5;
  requires jdk.net; // HttpClient needs it, and has no descriptor to say so.
  requires static org.jspecify;

  exports dev.bodywork.hc5;
}
