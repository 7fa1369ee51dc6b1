package dev.bodywork.graphql;

import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.bodywork.Codecs;
import dev.bodywork.Reconnect;
import feign.Feign;
import feign.Param;
import feign.RequestLine;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each interface here has one mistake, and carries the message that building its client gives. */
class MistakesTest {
  @Retention(RetentionPolicy.RUNTIME)
  @interface Says {
    String value();
  }

  record Book(String title, Author author) {}

  record Author(String name, List<Book> books) {}

  record Dashed(@JsonProperty("first-name") String name) {}

  record Growing<T>(Growing<List<T>> next) {}

  record Empty() {}

  interface Sound {
    @Query
    String ping();
  }

  @Says(
      "#a(int), parameter 1 \"author-id\": \"author-id\" is not a GraphQL name, which has only ASCII letters, digits and _. Rename it with @Variable(\"name\").")
  interface BadVariableName {
    @Query
    String a(@Variable("author-id") int id);
  }

  @Says(
      "#a(): \"a { b }\" is not a GraphQL name, which has only ASCII letters, digits and _. Name the root field with field = \"name\".")
  interface BadFieldName {
    @Query(field = "a { b }")
    String a();
  }

  @Says(
      "#a(): \"first-name\" is not a GraphQL name, which has only ASCII letters, digits and _. Rename or omit Dashed.name.")
  interface BadPropertyName {
    @Query
    Dashed a();
  }

  @Says(
      "#a(int), parameter 1 \"id\": \"[ID\" is not a GraphQL type. Write one such as ID or [ID!].")
  interface BadType {
    @Query
    String a(@Variable(type = "[ID") int id);
  }

  @Says(
      "#a(Map), parameter 1 \"filter\": Map<String, Object> implies no GraphQL type. Give one with @Variable(type = \"Name\").")
  interface NoType {
    @Query
    String a(Map<String, Object> filter);
  }

  @Says("#a(int,int), parameter 2 \"x\": an earlier variable has the same name. Rename one.")
  interface Duplicate {
    @Query
    String a(@Variable("x") int one, @Variable("x") int two);
  }

  @Says(
      "#a(int), parameter 1 \"y\": the document does not declare $y; it has [x]. Declare it there, or rename the variable.")
  interface Undeclared {
    @Query("query($x: Int) { a(x: $x, s: \"$y\") } # $y")
    Object a(int y);
  }

  @Says("#a(): the document requires $x. Add a @Variable(\"x\") parameter, or a default.")
  interface Unsupplied {
    @Query("query($w: [Int!]! = [1], $x: [Int]!) { a }")
    Object a();
  }

  @Says("#a(): the document declares $x twice. Remove one.")
  interface DeclaredTwice {
    @Query("query($x: Int, $x: Int) { a }")
    Object a();
  }

  @Says("#a(): the document gives $x no type. Write $x: Type.")
  interface Untyped {
    @Query("query($x) { a }")
    Object a();
  }

  @Says("#a(): the selection uses $n. Add a @Variable(\"n\") parameter.")
  interface UnknownInSelection {
    @Query(selection = "b(n: $n)")
    Object a();
  }

  @Says(
      "#a(): the return type is cyclic: author.books holds Book again. Add omit = \"author.books\", or give the fields with selection = \"...\".")
  interface Cyclic {
    @Query
    List<Book> a();
  }

  @Says(
      "#a(): the return type nests past Limit.DEPTH, which is 250. Raise that, or give the fields with selection = \"...\".")
  interface EverDeeper {
    @Query
    Growing<String> a();
  }

  @Says(
      "#a(): omit names [titel], which the selection of Book does not have. Correct or remove it.")
  interface WrongOmission {
    @Query(omit = {"author", "titel"})
    Book a();
  }

  @Says(
      "#a(): Empty has no properties to select. Return a class that has, or give the fields with selection = \"...\".")
  interface NoProperties {
    @Query
    Empty a();
  }

  @Says("#a(): the ) on line 2 of the document has no match. Add or remove one.")
  interface Unbalanced {
    @Query("{\n a(b: [1) }")
    Object a();
  }

  @Says("#a(): the \" on line 1 of the document has no match. Add or remove one.")
  interface Unquoted {
    @Query("{ a(b: \"c) }")
    Object a();
  }

  @Says(
      "#a(): the document has \"books\" where a whole operation or fragment should be. To name only the root field or its selection, use field or selection.")
  interface NoDocument {
    @Query("books")
    Object a();
  }

  @Says("#a(): the document's operation is a mutation. Annotate the method with @Mutation.")
  interface WrongKind {
    @Query("mutation { a }")
    Object a();
  }

  @Says("#a(): the document's operation is a subscription. Annotate the method with @Subscription.")
  interface QueryOfASubscription {
    @Query("subscription { a }")
    Object a();
  }

  @Says("#a(): the document has the operations [B, C]. Choose one with operation = \"name\".")
  interface Ambiguous {
    @Query("query B { a } query C { a }")
    Object a();
  }

  @Says(
      "#a(): the resource none.graphql is neither beside NoResource nor at the root of its class path. In a named module, open the resource's package.")
  interface NoResource {
    @Query(resource = "none.graphql")
    Object a();
  }

  @Says("#a(): field, selection and omit are for a derived document. Remove them, or the document.")
  interface Mixed {
    @Query(value = "{ a }", field = "a")
    Object a();
  }

  @Says("#a(): it has both @Query and @Mutation. Remove one.")
  interface Both {
    @Query
    @Mutation
    String a();
  }

  @Says(
      "#a(String), parameter 1 \"token\": no header or URL uses it. Annotate it with @Variable, or remove it.")
  interface UnusedParam {
    @Query
    String a(@Param("token") String token);
  }

  @Says("#a(String): it has a @Variable. Annotate it with @Query or @Mutation, or use @Param.")
  interface StrayVariable {
    @RequestLine("POST /")
    void a(@Variable("x") String x);
  }

  @Says("#a(): GraphQL is sent by POST, not GET. Change the verb.")
  interface ByGet {
    @Query
    @RequestLine("GET /")
    String a();
  }

  @Says("#a(Stream), parameter 1 \"ids\": a variable cannot be written lazily. Pass a List.")
  interface Lazy {
    @Query
    String a(Stream<String> ids);
  }

  @Says("#a(List), parameter 1 \"files\": a file needs multipart. Add bodywork-multipart.")
  interface NoMultipart {
    @Mutation
    String a(List<Path> files);
  }

  @Says(
      "#a(): a GraphQL result cannot be read as Path. Return feign.Response for the reply as it came.")
  interface Download {
    @Query
    Path a();
  }

  @Says("#a(): the type variable T is unknown when the reply comes. Return a concrete type.")
  interface Unresolved {
    @Query
    <T> List<T> a();
  }

  @Says(
      "#a(int), parameter 1 \"id\": the URL's query uses it too, and would turn it into text. Pass it as two parameters.")
  interface AlsoInTheQuery {
    @Query
    @RequestLine("POST /graphql?id={id}")
    String a(@Param("id") @Variable("id") int id);
  }

  @Says(
      "#a(): a subscription has many results. Return a Stream or a Flow.Publisher, not List<String>.")
  interface SubscriptionOfAList {
    @Subscription
    List<String> a();
  }

  @Says(
      "#a(Path), parameter 1 \"file\": a subscription cannot send a file. Upload it with a @Mutation.")
  interface SubscriptionWithAFile {
    @Subscription
    Stream<String> a(Path file);
  }

  @Says("#a(): GraphQL cannot resume a stream, so results would be lost. Remove @Reconnect.")
  interface Resumed {
    @Subscription
    @Reconnect
    Stream<String> a();
  }

  sealed interface Twins {
    record Empty() implements Twins {}

    @JsonTypeName("Empty")
    record Blank() implements Twins {}
  }

  @Says(
      "#a(): dev.bodywork.graphql.MistakesTest$Twins$Empty and dev.bodywork.graphql.MistakesTest$Twins$Blank both stand for the GraphQL type Empty. Rename one, or give it a @JsonTypeName.")
  interface MembersOfOneName {
    @Query
    Twins a();
  }

  sealed interface Node {
    record Folder(List<Node> children) implements Node {}
  }

  @Says(
      "#a(): the return type is cyclic: children holds Node again. Add omit = \"children\", or give the fields with selection = \"...\".")
  interface CyclicUnion {
    @Query
    Node a();
  }

  static Stream<Class<?>> interfaces() {
    return Stream.of(MistakesTest.class.getDeclaredClasses())
        .filter(type -> type.isAnnotationPresent(Says.class));
  }

  @ParameterizedTest
  @MethodSource("interfaces")
  void isReportedWhenTheClientIsBuilt(Class<?> api) {
    assertThatIllegalStateException()
        .isThrownBy(() -> build(api, Codecs.discover()))
        .withMessage(api.getSimpleName() + api.getAnnotation(Says.class).value());
  }

  @Test
  void needsAJsonCodec() {
    assertThatIllegalStateException()
        .isThrownBy(() -> build(Sound.class, Codecs.of()))
        .withMessage(
            "Sound#ping(): GraphQL needs a JSON codec. Add bodywork-json-jackson, -gson or -moshi.");
  }

  private static void build(Class<?> api, Codecs codecs) {
    Feign.builder().addCapability(codecs).target(api, "http://localhost");
  }
}
