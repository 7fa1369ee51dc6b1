package dev.bodywork.jaxb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bodywork.Codecs;
import dev.bodywork.jaxb.Bills.Bill;
import dev.bodywork.jaxb.Bills.Halves;
import dev.bodywork.jaxb.Bills.Line;
import dev.bodywork.jaxb.Bills.Rank;
import dev.bodywork.jaxb.Bills.Stage;
import dev.bodywork.jaxb.Bills.State;
import dev.bodywork.testing.Loopback;
import feign.Feign;
import feign.RequestLine;
import feign.codec.DecodeException;
import feign.codec.EncodeException;
import jakarta.xml.bind.JAXBContext;
import jakarta.xml.bind.JAXBElement;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The values that JAXB alone would guess at, or lose. */
class XmlValuesTest {
  private static final String PREFIXES =
      " xmlns:i='http://www.w3.org/2001/XMLSchema-instance'"
          + " xmlns:s='http://www.w3.org/2001/XMLSchema' xmlns:o='urn:other'";
  private static final LocalDate DAY = LocalDate.of(2024, 1, 2);

  @AutoClose private static final Loopback SERVER = new Loopback();
  private static final Api API = client(new JaxbCodec());
  private static final Api OWN_CONTEXT = client(new JaxbCodec(plainContext()));

  interface Api {
    @RequestLine("GET /")
    Bill bill();

    @RequestLine("GET /")
    Line line();

    @RequestLine("GET /")
    Stage stage();

    @RequestLine("GET /")
    JAXBElement<Integer> count();

    @RequestLine("POST /")
    void send(Object body);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <count>1 2</count>                       | in <count>, "1 2" is not a whole number
          <count>2024-01-02</count>                | "2024-01-02" is not a whole number
          <count>-</count>                         | "-" is not a whole number
          <count>4294967297</count>                | "4294967297" does not fit the type int
          <tiny>200</tiny>                         | does not fit the type byte
          <letter>65536</letter>                   | does not fit the type char
          <pages>40000</pages>                     | does not fit the type short
          <big>9223372036854775808</big>           | does not fit the type long
          <ratio>1e39</ratio>                      | does not fit the type float
          <weight>1e999</weight>                   | does not fit the type double
          <weight>0x1p3</weight>                   | is not a number
          <exact>1,5</exact>                       | is not a number
          <paid>yes</paid>                         | "yes" is not a boolean
          <sent>10</sent>                          | "10" is not a boolean
          <state>SOLD_OUT</state>                  | "SOLD_OUT" is no constant of State
          <rank>4294967297</rank>                  | does not fit the type int
          <rank>2</rank>                           | "2" is no constant of Rank
          <data>no*base64</data>                   | is not Base64
          <key>1-2-3-4-5</key>                     | is not a UUID
          <date>1700000000</date>                  | is not a date in ISO-8601
          <size>1</size><size>1 2</size>           | is not a whole number
          <size/>                                  | "" is not a whole number
          <numbers><n>1-1</n></numbers>            | is not a whole number
          <price currency='EUR'>1 000</price>      | is not a whole number
          <epoch>2024-01-02</epoch>                | is not a whole number
          <line><units>1 2</units></line>          | is not a whole number
          <seal><number>1 2</number></seal>        | is not a whole number
          <any i:type='s:int'>1 2</any>            | is not a whole number
          <line i:type='refund'><days>-</days></line>             | is not a whole number
          <line i:type='box'><seal><number>-</number></seal></line> | is not a whole number
          <flags><entry><key>1</key><value>no</value></entry></flags> | is not a boolean
          <text>a<b>c</b>d</text>                  | <text> has elements within it
          <count><value>5</value></count>          | <count> has elements within it
          <line>five</line>                        | nothing in <line> matches a property of Line
          <text>a</text><text>b</text>             | <bill> has a second <text>
          <tag i:nil='true'/>                      | its list is not nillable
          <o:text>a</o:text>  | <text> is in the namespace "urn:other", and its property is in ""
          <line o:id='a'/>    | @o:id is in the namespace "urn:other", and its property is in ""
          <days><entry><value>2024-01-02</value></entry></days> | cannot bind this java.time.LocalDate
          """)
  void refusesWhatDoesNotFitWithItsPosition(String content, String reason) {
    reply("<bill" + PREFIXES + ">\n" + content + "</bill>");

    for (Api api : List.of(API, OWN_CONTEXT)) {
      assertThatThrownBy(api::bill)
          .isInstanceOf(DecodeException.class)
          .hasMessageContainingAll("at line 2, column ", reason);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<bill id='1 2'/>",
        "<bill codes='1 2-3'/>",
        "<bill><limit>1 2</limit></bill>",
        "<bill><day>02/01/2024</day></bill>",
        "<bill><due>2024-02-30</due></bill>",
        "<bill><extra><units>-</units></extra></bill>"
      })
  void refusesTheSameInAttributesDatesAndOptionals(String document) {
    reply(document);

    assertThatThrownBy(API::bill).hasMessageContaining("at line 1, column ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"count", "big", "weight", "huge", "exact", "date", "stamp"})
  void refusesAMillionDigits(String name) {
    reply("<bill><%s>%s</%1$s></bill>".formatted(name, "9".repeat(1_000_000)));

    assertThatThrownBy(API::bill).hasMessageContaining("a number is longer than 1000 characters");
  }

  @Test
  void refusesAReferenceToNothing() {
    reply("<bill><ref>nobody</ref></bill>");

    assertThatThrownBy(API::bill).hasMessageContaining("Undefined ID \"nobody\"");
  }

  @Test
  void readsOtherSpellingsAsTheyWereMeant() {
    reply(
        """
        <bill id=' +7 ' codes=' 1  2 '><paid>True</paid><sent> FALSE </sent><rank>01</rank>
          <state> sold-out </state><data>YW
          I</data><weight>-INF</weight><usual/><line id='a'/><ref>a</ref></bill>""");

    for (Api api : List.of(API, OWN_CONTEXT)) {
      Bill bill = api.bill();
      assertThat(bill)
          .extracting("id", "codes", "paid", "sent", "rank", "state", "usual")
          .containsExactly(7, List.of(1, 2), true, false, Rank.FIRST, State.SOLD_OUT, 7);
      assertThat(bill.data).asString().isEqualTo("ab");
      assertThat(bill.weight).isEqualTo(Double.NEGATIVE_INFINITY);
      assertThat(bill.ref).isSameAs(bill.line);
    }
  }

  @Test
  void readsAnEmptyOrNilElementAsNoValue() {
    reply(
        "<bill id=''"
            + PREFIXES
            + "><boxed/><big/><state/><day> </day><due/><text i:nil='true'/><line i:nil='1'/>"
            + "<size i:nil='true'/><size>2</size></bill>");

    Bill bill = API.bill();

    assertThat(bill).extracting("id", "boxed", "state", "day", "text", "line").containsOnlyNulls();
    assertThat(bill.size).containsExactly(null, 2);
    assertThat(bill.due).isEmpty();
    assertThat(bill.extra).isEmpty();
    assertThat(bill.limit).isEmpty();
  }

  @Test
  void readsUnknownConstantsAsNullIfAsked() {
    reply("<stage phase='LOST'><state>LOST</state></stage>");

    Stage stage = client(new JaxbCodec().withUnknownConstantsAsNull()).stage();

    assertThat(stage).extracting("phase", "state").containsExactly(Optional.empty(), null);
    assertThatThrownBy(API::stage).hasMessageContaining("in @phase, \"LOST\" is no constant");
  }

  @Test
  void ignoresAnExtensionThatSharesTheNameOfAnElementThatIsThere() {
    reply("<bill" + PREFIXES + "><o:text>theirs</o:text><text>ours</text></bill>");

    assertThat(API.bill().text).isEqualTo("ours");
  }

  @Test
  void refusesADocumentOfWhichNothingMatched() {
    for (String other : List.of("><Code>Busy</Code></Error>", " code='Busy'/>", ">Busy</Error>")) {
      reply("<Error" + other);
      assertThatThrownBy(API::line)
          .hasMessageContaining("nothing in <Error> matches a property of Line");
    }
    for (String empty : List.of("<any/>", "<line><new>1</new></line>")) {
      reply(empty);
      assertThat(API.line().units).isNull();
    }
    reply("<n>1 2</n>");
    assertThatThrownBy(API::count).hasMessageContaining("is not a whole number");
  }

  @Test
  void writesDatesAndOptionalsWithNoAdapterAndGivesWayToOne() throws Exception {
    Bill bill = new Bill();
    bill.day = DAY;
    bill.due = Optional.of(DAY);
    bill.extra = Optional.of(new Line());
    bill.limit = OptionalInt.empty();
    bill.epoch = LocalDate.ofEpochDay(3);
    bill.dashed = Optional.empty();

    for (Api api : List.of(API, client(new JaxbCodec(JaxbCodec.newContext(Bill.class))))) {
      api.send(bill);
      assertThat(SERVER.last().text())
          .endsWith(
              "<day>2024-01-02</day><due>2024-01-02</due><extra/>"
                  + "<epoch>3</epoch><dashed>-</dashed></bill>");
    }
  }

  @Test
  void refusesDatesAndOptionalsThatTheUsersContextCannotBind() {
    Bill dated = new Bill();
    dated.day = DAY;
    Bill optional = new Bill();
    optional.due = Optional.of(DAY);
    reply("<bill><day>2024-01-02</day></bill>");

    assertThatThrownBy(() -> OWN_CONTEXT.send(dated)).hasMessageContaining("JaxbCodec.newContext");
    assertThatThrownBy(() -> OWN_CONTEXT.send(optional)).hasMessageContaining("java.util.Optional");
    assertThatThrownBy(OWN_CONTEXT::bill).hasMessageContaining("JaxbCodec.newContext");
  }

  @Test
  void refusesToWriteWhatWouldBeLost() {
    Bill[] bills = {new Bill(), new Bill(), new Bill(), new Bill(), new Bill()};
    bills[0].tag = Arrays.asList("a", null);
    bills[1].words = List.of("two words");
    bills[2].days = Map.of("a", DAY);
    bills[3].sql = new Timestamp(0);
    bills[4].table = List.of(new ArrayList<>(List.of("a")));

    assertNotSent(bills[0], "JAXB would leave out the null in ");
    assertNotSent(bills[1], "\"two words\" cannot be one");
    assertNotSent(bills[2], "cannot bind this java.time.LocalDate");
    assertNotSent(bills[3], "cannot bind this java.sql.Timestamp");
    assertNotSent(bills[4], "cannot bind this java.util.ArrayList");
    assertNotSent(new Halves(), "JAXB would leave out fields of Halves");
  }

  private static void assertNotSent(Object body, String reason) {
    assertThatThrownBy(() -> API.send(body))
        .isInstanceOf(EncodeException.class)
        .hasMessageContaining(reason);
  }

  private static void reply(String document) {
    SERVER.reply(200, "application/xml", document);
  }

  private static Api client(JaxbCodec codec) {
    return Feign.builder().addCapability(Codecs.of(codec)).target(Api.class, SERVER.url());
  }

  private static JAXBContext plainContext() {
    try {
      return JAXBContext.newInstance(Bill.class);
    } catch (Exception e) {
      throw new AssertionError(e);
    }
  }
}
