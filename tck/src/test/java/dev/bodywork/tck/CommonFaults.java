package dev.bodywork.tck;

import static dev.bodywork.tck.Feature.CORE;
import static dev.bodywork.tck.Saboteur.JSON;
import static dev.bodywork.tck.SoundJson.MAPPER;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.DeserializationFeature;
import dev.bodywork.BodyCodec;
import dev.bodywork.Codecs;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.WriteContext;
import dev.bodywork.tck.internal.value.Samples.Maybe;
import dev.bodywork.tck.internal.value.Samples.Note;
import dev.bodywork.tck.internal.value.Samples.NoteBean;
import dev.bodywork.tck.internal.value.Trees;
import feign.Request;
import feign.RequestTemplate;
import feign.Response;
import feign.RetryableException;
import feign.Types;
import feign.codec.DecodeException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Type;
import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.AbstractList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** A fault for each rule on values, requests and replies. */
final class CommonFaults {
  private static final BodyCodec SOUND = JSON.sound();
  private static final String TYPE = "Content-Type";

  private CommonFaults() {}

  static void addTo(Map<String, Specimen> faults) {
    values(faults);
    requests(faults);
    requestsOfBodyCodecs(faults);
    emptyRepliesAndCharsets(faults);
    badReplies(faults);
    otherReplies(faults);
  }

  private static void values(Map<String, Specimen> faults) {
    faults.put("V01", JSON.writes(",\"done\":true", ""));
    faults.put("V02", JSON.reads("true", "false"));
    faults.put("V03", JSON.writes("text", "Text"));
    faults.put("V04", text(text -> Normalizer.normalize(text, Normalizer.Form.NFC)));
    faults.put("V05", JSON.writes("\\\\\"", "\""));
    faults.put("V06", text(String::strip));
    faults.put("V07", JSON.reads("\"\"", "null"));
    faults.put("V08", JSON.reads("\"null\"", "null"));
    faults.put(
        "V09", JSON.value(value -> new Note("n", (long) (double) ((Note) value).count(), true)));
    faults.put("V10", JSON.body(body -> body.substring(0, Math.min(body.length(), 1 << 20))));
    faults.put("V11", text(String::valueOf));
    faults.put("V12", JSON.value(CommonFaults::inDefaultLocale));
    faults.put("V13", JSON.value(value -> value instanceof Record ? Map.of() : value));
    faults.put("V14", JSON.value(value -> value instanceof NoteBean ? Map.of() : value));
    faults.put(
        "V24",
        JSON.encoder(
            (value, type, template) ->
                SOUND.encode(
                    MAPPER.convertValue(Trees.of(value), MAPPER.constructType(type)),
                    type,
                    template)));
    Specimen erasing =
        JSON.decoder((response, type) -> SOUND.decode(response, Types.getRawType(type)));
    faults.put("V16", erasing);
    faults.put("V15", JSON.value(value -> Map.of("author", "the author")));
    faults.put("V17", JSON.reads("\\[]", "null"));
    faults.put("V18", JSON.value(value -> value instanceof TreeMap ? Map.of() : value));
    faults.put("V19", JSON.writes("\"first\":\\{[^}]*}", "\"first\":\"Item@1b6d\""));
    faults.put("V20", erasing);
    faults.put("V21", JSON.writes("DARK_RED", "a dark red"));
    faults.put("V22", JSON.writes("\"2024-02-29\"", "[2024,2,29]"));
    faults.put("V23", JSON.result(value -> new Maybe(((Maybe) value).present(), null)));
  }

  private static void requests(Map<String, Specimen> faults) {
    faults.put("W01", JSON.request(template -> template.header(TYPE, "text/plain")));
    faults.put("W02", JSON.request(template -> template.header(TYPE, "application/json")));
    faults.put("W03", JSON.request(template -> template.removeHeader(TYPE)));
    faults.put("W04", JSON.request(CommonFaults::countCharacters));
    StringBuffer residue = new StringBuffer();
    faults.put("W06", JSON.body(body -> residue.replace(0, body.length(), body).toString()));
    faults.put("W07", JSON.request(template -> template.method(Request.HttpMethod.PUT)));
    faults.put(
        "W08",
        JSON.encoder(
            (value, type, template) -> template.body(MAPPER.valueToTree(value).toString())));
    faults.put("W09", JSON.neverRefusing("{\"text\":\"??\",\"count\":42,\"done\":true}"));
    faults.put("W10", JSON.neverRefusing("{\"text\":\"a?b\",\"count\":42,\"done\":true}"));
    faults.put(
        "W11",
        JSON.encoder(
            (value, type, template) -> SOUND.encode(Trees.of(value), Map.class, template)));
    faults.put("W13", JSON.body(new SharedBuffer()));
    faults.put("W14", JSON.request(template -> template.header("Content-Encoding", "gzip")));
    // With no capability, Feign's stock client turns a GET that has a body into a POST.
    faults.put(
        "W15",
        new Specimen(
            Candidate.of(SOUND), Candidate.ofEncoder(SOUND, MediaType.JSON).supporting(CORE)));
    faults.put("W16", JSON.value(value -> Optional.empty().equals(value) ? "null" : value));
    Specimen emptyObject = JSON.value(value -> Optional.empty().equals(value) ? Map.of() : value);
    faults.put("W20", new Specimen(Candidate.of(SOUND), emptyObject.broken()));
    faults.put("W17", JSON.value(value -> value instanceof String ? "\"" + value + "\"" : value));
  }

  private static void requestsOfBodyCodecs(Map<String, Specimen> faults) {
    BodyCodec spentOnRetry =
        new SoundJson() {
          @Override
          public Payload write(Object value, Type type, WriteContext context) throws IOException {
            InputStream once = new ByteArrayInputStream(MAPPER.writeValueAsBytes(value));
            return Payload.repeatable(MediaType.JSON, Payload.UNKNOWN_LENGTH, once::transferTo);
          }
        };
    BodyCodec unlimited =
        new SoundJson() {
          @Override
          void limitDepth(String json, Codecs codecs) {}
        };
    BodyCodec silentAlone =
        new SoundJson() {
          @Override
          public void encode(Object body, Type bodyType, RequestTemplate template) {}
        };
    faults.put("W05", Specimen.of(SOUND, spentOnRetry));
    faults.put("W12", Specimen.of(SOUND, unlimited));
    faults.put("W18", Specimen.of(SOUND, silentAlone));
    faults.put("W19", Specimen.of(SOUND, new SoundJson() {}));
    faults.put("R28", Specimen.of(SOUND, unlimited));
  }

  private static void emptyRepliesAndCharsets(Map<String, Specimen> faults) {
    faults.put("R01", JSON.failing(response -> response.body().length() == null));
    faults.put("R02", JSON.reply(body -> body));
    faults.put(
        "R03",
        JSON.decoder(
            (response, type) -> SOUND.decode(response.toBuilder().status(200).build(), type)));
    faults.put(
        "R04",
        JSON.decoder((response, type) -> MAPPER.readValue(Saboteur.bytesOf(response), Note.class)));
    faults.put("R05", JSON.result(value -> List.of().equals(value) ? null : value));
    faults.put("R06", JSON.result(value -> Optional.empty().equals(value) ? null : value));
    faults.put("R07", JSON.label(label -> label.replace("windows-1252", "ISO-8859-1")));
    faults.put("R08", JSON.label(label -> label.contains("charset=") ? label : "application/json"));
    faults.put(
        "R09",
        JSON.decoder(
            (response, type) -> MAPPER.readValue(response.body().asReader(UTF_8), Note.class)));
    faults.put("R10", JSON.reads("^(\u00ff\u00fe|\u00fe\u00ff)", ""));
    faults.put(
        "R11",
        JSON.failing(
            response -> Charset.forName(Saboteur.labelOf(response).split("=")[1]) == null));
    faults.put(
        "R12",
        JSON.reply(
            body ->
                new String(
                    new String(body.getBytes(ISO_8859_1), UTF_8).getBytes(UTF_8), ISO_8859_1)));
  }

  private static void badReplies(Map<String, Specimen> faults) {
    faults.put("R14", JSON.swallowing());
    faults.put("R15", JSON.reads("(?<=true)$", "}"));
    faults.put("R16", JSON.swallowing());
    faults.put("R17", JSON.reads("\"many\"", "0"));
    faults.put(
        "R18",
        JSON.onFailure(
            (response, type) -> {
              throw new RetryableException(
                  200, "again", Request.HttpMethod.GET, (Long) null, response.request());
            }));
    faults.put(
        "R19",
        JSON.onFailure(
            (response, type) -> {
              String sent = new String(response.request().body(), UTF_8);
              throw new DecodeException(
                  201, "201 application/json many, after " + sent, response.request());
            }));
    ByteArrayOutputStream leftovers = new ByteArrayOutputStream();
    faults.put(
        "R20",
        JSON.decoder(
            (response, type) -> {
              response.body().asInputStream().transferTo(leftovers);
              Object value = MAPPER.readValue(leftovers.toByteArray(), Note.class);
              leftovers.reset();
              return value;
            }));
  }

  private static void otherReplies(Map<String, Specimen> faults) {
    faults.put(
        "R13",
        JSON.decoder(
            (response, type) -> {
              byte[] buffer = new byte[8192];
              int count = response.body().asInputStream().read(buffer);
              return MAPPER.readValue(buffer, 0, count, Note.class);
            }));
    faults.put("R21", JSON.decoder((response, type) -> readOnFirstUse(response)));
    faults.put("R29", JSON.decoder((response, type) -> SOUND.decode(response, String.class)));
    faults.put("R30", JSON.decoder((response, type) -> SOUND.decode(response, Object.class)));
    faults.put("R22", JSON.reply(body -> body));
    faults.put("R23", JSON.reply(new SharedBuffer()));
    faults.put("R24", JSON.failing(response -> !Saboteur.labelOf(response).contains("json")));
    faults.put(
        "R25",
        JSON.decoder((response, type) -> MAPPER.readValue(Saboteur.bytesOf(response), Note.class)));
    faults.put(
        "R26",
        JSON.decoder(
            (response, type) ->
                MAPPER.readValue(Saboteur.bytesOf(response), MAPPER.constructType(type))));
    faults.put(
        "R27",
        JSON.decoder(
            (response, type) ->
                MAPPER
                    .readerFor(Note.class)
                    .with(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                    .readValue(Saboteur.bytesOf(response))));
  }

  private static Specimen text(UnaryOperator<String> fault) {
    return JSON.value(value -> new Note(fault.apply(((Note) value).text()), 42, true));
  }

  private static Object inDefaultLocale(Object value) {
    Note note = (Note) value;
    return Map.of("text", note.text(), "count", String.format("%d", note.count()), "done", true);
  }

  private static void countCharacters(RequestTemplate template) {
    int characters = new String(template.body(), UTF_8).length();
    template.removeHeader("Content-Length").header("Content-Length", String.valueOf(characters));
  }

  private static List<Object> readOnFirstUse(Response response) {
    return new AbstractList<>() {
      private List<?> elements;

      @Override
      public Object get(int index) {
        return elements.get(index);
      }

      @Override
      public int size() {
        try {
          elements = (List<?>) SOUND.decode(response, Types.parameterize(List.class, Note.class));
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
        return elements.size();
      }
    };
  }
}
