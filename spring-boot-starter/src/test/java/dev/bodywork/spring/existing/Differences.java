package dev.bodywork.spring.existing;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.boot.SpringBootVersion;

/** All that the default mode changes, in the order of the table in docs/spring.md. */
final class Differences {
  static final List<String> ROWS = new ArrayList<>();

  /** Those that this version of Spring Boot shows. */
  static final List<Difference> ALL = new ArrayList<>();

  private static final String ANY = "";
  private static final String NOT_SENT = "throws EncodeException";
  private static final String JSON_BODY =
      "(?s)Content-type: \\[application/json[^\\n]*\\n(.*)\\n\\{[^\\n]*\\n";

  private static final String END = "--B--\n";

  private final String row;
  private final List<Difference> into;

  static {
    queries();
    bodies();
    multiparts();
    replies();
    transports();
  }

  private Differences(String row, List<Difference> into) {
    this.row = row;
    this.into = into;
  }

  private static void queries() {
    row("A date with no format")
        .text("Queries.day", "12/18/23", "2023-12-18")
        .text("Queries.day", "12%2F18%2F23", "2023-12-18")
        .pattern("Queries.date", "v=.*", "v=1970-01-01T00%3A00%3A00Z");
    row("A number with an exponent")
        .text("Queries.decimal", "1E%2B3", "1000")
        .text("Queries.fraction", "1.0E10", "10000000000");
    row("Text in a query that looks escaped")
        .pattern("Queries.(text|optional|map|search|list)\\(.*%41", "=(%41|A)\\n", "=%2541\n");
    row("An escaped slash in a header or cookie")
        .text("Queries.(header|cookies).*a%2Fb", "a/b", "a%2Fb");
    row("A `String[]` in a query").text("Queries.textArray", "v=a%2Cb", "v=a&v=b");
    row("An empty list in a query").text("Queries.list\\(\\[]", "?v\n", "\n");
    row("A list with an empty element, or one that holds its separator")
        .whole("Queries.list.*, \"\"]|Queries.csv.*b,c", NOT_SENT);
    row("An enum with its own `toString()`, in a map, a query object or a form")
        .pattern("Queries.(map|bean)|Bodies.form", "=extra(%20|\\+)large", "=XL");
    row("An object within a map or a query object")
        .text("Queries.(map|bean)\\(.*Sku", "value=k", "value.code=k")
        .pattern("Queries.(map|bean)\\(.*Item", "value=Item.*", "value.name=k&value.count=1");
    row("A record as a query object").text("Queries.bean\\(Item", "/q\n", "/q?name=k&count=1\n");
    row("The order of a query object's fields")
        .text("Queries.search", "limit=5&text=k", "text=k&limit=5");
    row("`@JsonProperty` on a field of a query object or a form")
        .text("Queries.bean\\(Renamed", "pageSize", "page_size");
    row("`@DateTimeFormat` on such a field").text("Queries.bean\\(Since", "2023-12-18", "20231218");
    row("An object on a GET with no `consumes`")
        .pattern("Queries.unannotated", "\\w+ /items/q", "GET /items/q?text=k&limit=5")
        .pattern("Queries.unannotated", JSON_BODY, "$1\n\n");
  }

  private static void bodies() {
    row("The Content-Type of a form").text(ANY, "urlencoded; charset=UTF-8", "urlencoded");
    row("A null in a form").text("Bodies.form\\(\\{q=null", "\nq\n", "\n\n");
    row("The inherited fields of a form").text("formDerived", "\n\nreturns", "\ntext=k\nreturns");
    row("A field `isActive` with `setActive`, in a form")
        .text("formFlagged", "isActive=", "active=");
    row("The Content-Type of a `String` that has none")
        .text("Bodies.(any|text)\\(\"", "text/plain;charset", "text/plain; charset");
    row("A range in `consumes`").text("Bodies.wildcard", "type: [*/*]", "type: [application/json]");
    row("A `File` or `Path` as the whole body")
        .pattern("Bodies.(any|json)\\(file", "\\n\".*secret.txt\"", "\nwithin secret.txt")
        .text("Bodies.any\\(file", "type: [application/json]", "type: [text/plain]");
    row("An empty `Optional` as the body")
        .pattern(
            "Bodies.optional\\(Optional\\(\\)",
            "(?s)Content-type: [^\\n]*\\n(.*)\\nnull\\n",
            "$1\n\n");
    row("Null for a `@RequestBody` that is not required")
        .spelling(
            "notRequired",
            "(?s)\\A(throws IllegalArgumentException.*|POST /b\\n.*\\n\\nreturns \"ok\")\\z",
            "");
    row("A list of a type with `@JsonTypeInfo`, on Boot 4")
        .onBoot("4")
        .text("Bodies.pets", "[{", "[{\"kind\":\"dog\",");
    row("A `MultiValueMap` of text with no `consumes`, on Boot 4")
        .onBoot("4")
        .pattern(
            "multiValue\\(\\{k",
            "(?s)multipart/form-data;boundary=B(.*?)--B.*--B--\\n",
            "application/x-www-form-urlencoded$1k=a+b&k=%C3%A9");
    row("An interceptor adds a second Content-Type")
        .text("APACHE Bodies.generic", "json, application/x-www-form-urlencoded", "json");
    row("An interceptor replaces the Content-Type with that of another format")
        .whole("APACHE Bodies.vendor", NOT_SENT);
    row("A stream, or a file of more than 1 MiB")
        .pattern("APACHE Bodies.octets\\(InputStream", "X-tenant", "X-signature: wrong\nX-tenant")
        .pattern(
            "Bodies.octets\\(InputStream", "(?s)\\A(.*?\\n)U", "$1Transfer-encoding: [chunked]\nU");
  }

  private static void multiparts() {
    row("`@RequestPart` with no `consumes`")
        .pattern(
            "undeclaredPart|With(?!Coders)\\w+.numbers",
            "type: \\[application/json.*",
            "type: [multipart/form-data; boundary=B]")
        .text("undeclaredPart", "{\"note\":\"k\"}", part("note", "k") + END)
        .pattern(
            "With(?!Coders)\\w+.numbers",
            "\\{\"ids.*",
            part("ids", "1") + part("ids", "2") + part("colour", "RED") + END)
        .text(
            "WithWriter.numbers",
            "\n\nRED",
            "\nContent-Type: application/xml; charset=UTF-8\n\n<\\c3\\a9>RED</\\c3\\a9>");
    row("`@RequestParam MultipartFile`")
        .text("fileAsParam", "?doc=caf%C3%A9.txt", "")
        .text("fileAsParam", "[multipart/form-data]", "[multipart/form-data; boundary=B]")
        .text(
            "fileAsParam",
            "\n\nreturns",
            "\n"
                + part("doc\"; filename=\"caf\\c3\\a9.txt", "one")
                    .replace("\n\n", "\nContent-Type: text/plain\n\n")
                + END
                + "\nreturns");
    row("An object as a part, with no part writer")
        .pattern(
            "(?<!WithWriter).part(s|Map|Bean)?\\(.*Search",
            "name=\"text\"\\n.*\\n\\nk",
            "name=\"value\"\nContent-Type: application/json\n\n{\"text\":\"k\"}")
        .text("\\.parts\\(", "name=\"value\"", "name=\"search\"");
    row("An enum as a part").text("Bodies.part.*RED", END, part("value", "RED") + END);
    row("A `byte[]` or a nameless file as a part")
        .text("wholeFile\\(null", "name=\"doc\"", "name=\"doc\"; filename=\"doc\"")
        .text("Bodies.part.*bytes", "name=\"value\"", "name=\"value\"; filename=\"value\"");
    row("The headers of a multipart and its parts")
        .pattern(ANY, "form-data;( charset=UTF-8; )?boundary", "form-data; boundary")
        .pattern(ANY, "Content-Transfer-Encoding: binary\\n|Content-Length: \\d+\\n", "")
        .text(ANY, "Content-Type: text/plain; charset=UTF-8\n", "");
  }

  private static void replies() {
    row("An empty reply, for a collection, a map or an array")
        .text("map\\(\\) <- empty", "returns null", "returns {}")
        .pattern("(list|(?<!optional)List|listEntity|iterable)\\(\\) <- empty", "null\\z", "[]")
        .text("array\\(\\) <- empty", "returns null", "returns array []")
        .pattern("bytes(Entity)?\\(\\) <- empty", "null\\z", "bytes ");
    row("An empty 200, for a `String`")
        .pattern("text(Entity)?\\(\\) <- (empty 200|scalar $)", "null\\z", "\"\"");
    row("An empty reply, for a primitive")
        .pattern("primitive\\(\\) <- scalar $", "throws .*", "throws DecodeException");
    row("`null` for a primitive, on Boot 3")
        .onBoot("3")
        .text("primitive\\(\\) <- scalar null", "returns Integer 0", "throws DecodeException");
    row("A body that is no JSON, for `ResponseEntity<Void>` on Boot 3")
        .onBoot("3")
        .text("voidEntity\\(\\) <- json, cut", "throws DecodeException", "returns 200 [t] null")
        .text(
            "voidEntity\\(\\) <- (mislabelled|html)",
            "throws DecodeException",
            "returns 200 null null");
    row("A dismissed 404 with a body, outside a `ResponseEntity`")
        .pattern(
            "\\.(item|acceptedItem|inherited|object|text)\\(\\) <- dismissed",
            "returns .*",
            "returns null")
        .pattern("\\.map\\(\\) <- dismissed", "returns .*", "returns {}")
        .pattern("\\.bytes\\(\\) <- dismissed", "returns .*", "returns bytes ");
    row("A `File` or `Path` as the return type")
        .pattern("Replies.location", "returns .*", "returns a file that holds \"absent.txt\"");
    row("A byte-order mark, for a `String`")
        .text("text(Entity)?\\(\\) <- json, with a mark", "\uFEFF", "");
    row("Bytes that are invalid in their charset, for a `String`")
        .pattern("text(Entity)?\\(\\) <- binary", "returns .*", "throws DecodeException");
    row("A reply past a [limit](limits.md), such as 300 levels of nesting")
        .pattern("<- deep", "returns .*", "throws DecodeException");
    String item = "Item[name=café, count=1]";
    String refused = "throws DecodeException";
    row("JSON that is labelled as text or HTML, or not at all")
        .text("\\.(item|acceptedItem|inherited)\\(\\) <- mislabelled", refused, "returns " + item)
        .text("optionalItem\\(\\) <- mislabelled", refused, "returns Optional(" + item + ")")
        .text("itemEntity\\(\\) <- mislabelled", refused, "returns 200 null " + item)
        .text(
            "(map|object)\\(\\) <- mislabelled",
            refused,
            "returns {name=\"café\", count=Integer 1}");
  }

  private static void transports() {
    row("A request with no body")
        .spelling(ANY, "Content-length: \\[0]\\n", "")
        .onBoot("3")
        .text(
            "STOCK Bodies.*(formDerived|\\(\"\"\\)|\\(bytes \\))",
            "Transfer-encoding: [chunked]\n",
            "");
    row("A GET with a body, on the stock client").text("STOCK Bodies.getWith", "POST /b", "GET /b");
    row("The body of a 401 to a POST, on the stock client")
        .text("STOCK.*<- 401", "401 ", "401 {\"error\":\"stale\"}");
    row("The Connection header, on the stock client")
        .spelling("STOCK", "Connection: \\[keep-alive]\\n", "");
    row("PATCH, on the stock client")
        .spelling(
            "STOCK \\w+.patch",
            "(?s)\\A(throws Retryable.*|PATCH /.*\\nreturns (null|\"ok\"))\\z",
            "");
    row("A redirect of a POST, on the stock client")
        .pattern(
            "STOCK.*moved 30[23]",
            "(?s)\\APOST /b(.*)Content-type: [^\\n]*\\n(.*\\n)\\{.*",
            "$0@GET /moved$1$2")
        .pattern(
            "STOCK.*moved 30[23]", "(?s)throws RetryableException -1 @(.*)", "$1\nreturns \"ok\"")
        .pattern(
            "STOCK.*moved 307",
            "(?s)\\APOST /b(.*)throws.*",
            "POST /b$1POST /moved$1returns \"ok\"");
    row("Accept-Encoding, on HttpClient 5 under Boot 3")
        .onBoot("3")
        .text("APACHE(?!.*moved 30[23])", "gzip, x-gzip, deflate", "gzip, deflate")
        .pattern("APACHE.*moved 30[23]", "(?s)\\A(.*?)gzip, x-gzip, deflate", "$1gzip, deflate");
    row("A redirect that makes a GET of a POST, on HttpClient 5")
        .pattern(
            "APACHE.*moved 30[23]",
            "Accept-encoding: \\[.*x-gzip.*]((?s).*User-agent.*?\\n)",
            "Accept: [*/*]\nAccept-encoding: [gzip, deflate]$1X-signature: wrong\nX-tenant: [t]\n");
    row("Such a redirect, on `Http2Client`")
        .pattern("HTTP2.*moved 30[23]", "(?s)(GET /moved.*)Content-type[^\\n]*\\n", "$1");
    row("The escapes of a query, on HttpClient 5")
        .text("APACHE Queries.(text|optional|list|valueObject)\\(.*a/b", "a%2Fb", "a/b")
        .text("APACHE Queries.valueObject.*%41", "sku=A", "sku=%41");
    row("A `String` in another charset than UTF-8, on HttpClient 5")
        .pattern(
            "APACHE (Bodies.latinText|With(Converter|Mapper).text)\\(\"caf",
            "(?s)X-signature: wrong\\n(.*)caf[^\\n]*",
            "$1caf\\\\e9");
    row("OPTIONS, on HttpClient 5")
        .spelling(
            "APACHE Queries.options",
            "(?s)\\A(throws Retryable.*|OPTIONS /items/1\\n.*\\n\\nreturns \"ok\")\\z",
            "");
  }

  private static String part(String name, String text) {
    return "--B\nContent-Disposition: form-data; name=\"%s\"\n\n%s\n".formatted(name, text);
  }

  private static Differences row(String name) {
    ROWS.add(name);
    return new Differences(name, ALL);
  }

  private Differences onBoot(String major) {
    return SpringBootVersion.getVersion().startsWith(major)
        ? this
        : new Differences(row, new ArrayList<>());
  }

  private Differences text(String calls, String before, String after) {
    return pattern(calls, Pattern.quote(before), Matcher.quoteReplacement(after));
  }

  /** Nothing of the call stays the same. */
  private Differences whole(String calls, String after) {
    return pattern(calls, "(?s)\\A.*\\z", after);
  }

  private Differences pattern(String calls, String before, String after) {
    into.add(new Difference(row, Pattern.compile(calls), Pattern.compile(before), after, false));
    return this;
  }

  private Differences spelling(String calls, String one, String other) {
    into.add(new Difference(row, Pattern.compile(calls), Pattern.compile(one), other, true));
    return this;
  }
}
