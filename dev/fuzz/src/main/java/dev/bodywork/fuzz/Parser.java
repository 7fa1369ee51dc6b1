package dev.bodywork.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.MediaType;
import dev.bodywork.fuzz.Replies.Api;
import java.util.List;
import java.util.stream.Stream;

/** The parsers, each with inputs to start from. */
enum Parser {
  MEDIA_TYPE {
    @Override
    List<String> seeds() {
      return List.of("Text/HTML; charset=\"utf-8\"", "application/*+json;q=0.5; a=\"x\\\"y\"");
    }

    @Override
    boolean check(byte[] input) {
      String text = new String(input, UTF_8);
      MediaType.parseLeniently(text).ifPresent(Parser::requireStable);
      try {
        requireStable(MediaType.parse(text));
        return true;
      } catch (IllegalArgumentException refusal) {
        Replies.requireNoFault(refusal);
        return false;
      }
    }
  },

  URLENCODED {
    @Override
    List<String> seeds() {
      return List.of(
          "id=caf%C3%A9+1&due=2026-03-14&lines[0].sku=s&lines[0].count=2",
          "labels[a]=1&labels[a]=2&parent.id=7&parent[parent][id]=8");
    }

    @Override
    boolean check(byte[] input) {
      return Replies.read(MediaType.FORM.toString(), input, List.of(Api::map, Api::order));
    }
  },

  MULTIPART {
    @Override
    List<String> seeds() {
      return List.of(
          """
          --b\r
          Content-Disposition: form-data; name="title"\r
          \r
          Notes\r
          --b\r
          Content-Disposition: form-data; name=line\r
          Content-Type: application/json;\r
           charset=utf-8\r
          \r
          {"sku":"s","count":2}\r
          --b\r
          Content-Disposition: form-data; name="files"; filename="a%22b"; filename*=UTF-8''%C3%A9\r
          Content-Transfer-Encoding: binary\r
          \r
          abc\r
          --b--\r
          """);
    }

    @Override
    boolean check(byte[] input) {
      return Replies.read(
          "multipart/form-data; boundary=b",
          input,
          List.of(Api::parts, Api::document, api -> drain(api.lazyParts())));
    }
  },

  EVENT_STREAM {
    @Override
    List<String> seeds() {
      return List.of(": hello\nevent: a\nid: 1\ndata: {\"a\":\ndata: 1}\n\n", "data:[1]\r\n\r\n");
    }

    @Override
    boolean check(byte[] input) {
      return Replies.read("text/event-stream", input, List.of(api -> drain(api.events())));
    }
  };

  abstract List<String> seeds();

  /** Whether the input was taken. Throws if it was refused in a way that is not documented. */
  abstract boolean check(byte[] input);

  /** What was parsed must print as one header line that parses to the same. */
  private static void requireStable(MediaType type) {
    String printed = type.toString();
    if (printed.lines().count() != 1 || !MediaType.parse(printed).equals(type)) {
      throw new AssertionError("This does not survive printing: " + printed);
    }
  }

  private static void drain(Stream<?> elements) {
    try (elements) {
      elements.forEach(element -> {});
    }
  }
}
