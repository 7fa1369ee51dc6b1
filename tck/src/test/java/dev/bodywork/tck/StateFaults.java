package dev.bodywork.tck;

import static dev.bodywork.tck.Saboteur.JSON;
import static dev.bodywork.tck.SoundJson.MAPPER;

import dev.bodywork.BodyCodec;
import dev.bodywork.Codecs;
import dev.bodywork.Limit;
import dev.bodywork.LimitException;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.WriteContext;
import dev.bodywork.tck.internal.value.Samples.NoteBean;
import dev.bodywork.tck.internal.value.Trees;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.lang.reflect.Type;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;

/** Faults of a codec that keeps, shares or swallows something. */
final class StateFaults {
  private static final BodyCodec SOUND = JSON.sound();

  private StateFaults() {}

  static void addTo(Map<String, Specimen> faults) {
    kept(faults);
    requests(faults);
    depth(faults);
  }

  private static void kept(Map<String, Specimen> faults) {
    AtomicReference<Type> first = new AtomicReference<>();
    faults.put(
        "V55",
        JSON.decoder(
            (response, type) ->
                SOUND.decode(response, first.updateAndGet(old -> old == null ? type : old))));
    Map<Integer, Object> byHash = new HashMap<>();
    faults.put("V56", JSON.value(value -> byHash.computeIfAbsent(value.hashCode(), hash -> value)));
    Map<Object, Object> byIdentity = new IdentityHashMap<>();
    faults.put("V57", JSON.value(value -> byIdentity.computeIfAbsent(value, Trees::of)));
    StringWriter shared = new StringWriter();
    faults.put(
        "V58",
        JSON.encoder(
            (value, type, template) -> {
              shared.getBuffer().setLength(0);
              shared.write(MAPPER.valueToTree(value).toString());
              template.body(shared.toString());
            }));
    NoteBean reused = new NoteBean();
    faults.put(
        "R39",
        JSON.decoder(
            (response, type) ->
                type == NoteBean.class
                    ? MAPPER.readerForUpdating(reused).readValue(Saboteur.bytesOf(response))
                    : SOUND.decode(response, type)));
  }

  private static void requests(Map<String, Specimen> faults) {
    faults.put("V38", JSON.writes("firstName", "firstname"));
    faults.put("W21", JSON.neverRefusing("{\"text\":\"a\"}"));
    faults.put("W22", JSON.value(value -> value instanceof List ? List.of() : value));
    byte[] buffer = new byte[100_000];
    faults.put(
        "W23",
        writing(
            bytes -> {
              System.arraycopy(bytes, 0, buffer, 0, bytes.length);
              return Payload.repeatable(
                  MediaType.JSON,
                  Payload.UNKNOWN_LENGTH,
                  out -> out.write(buffer, 0, bytes.length));
            }));
    faults.put(
        "W24",
        writing(
            bytes ->
                bytes.length < 65_536
                    ? Payload.of(bytes, MediaType.JSON)
                    : Payload.repeatable(
                        MediaType.JSON,
                        Payload.UNKNOWN_LENGTH,
                        new ByteArrayInputStream(bytes)::transferTo)));
    faults.put(
        "W25",
        JSON.value(
            Distortion.deep(String.class, text -> text.replaceAll("^[\\uDC00-\\uDFFF]", "?"))));
    faults.put(
        "W26",
        JSON.request(
            template -> {
              String label = template.headers().get("Content-Type").iterator().next();
              template.header("Content-Type", label.toLowerCase(Locale.ROOT));
            }));
    faults.put("W27", JSON.writes("\u00a4", "?"));
  }

  private static void depth(Map<String, Specimen> faults) {
    BodyCodec countingText =
        new SoundJson() {
          @Override
          void limitDepth(String json, Codecs codecs) throws IOException {
            super.limitDepth(json, codecs);
            if (json.chars().filter(each -> each == '{').count() > codecs.limit(Limit.DEPTH)) {
              throw new LimitException(Limit.DEPTH, codecs.limit(Limit.DEPTH));
            }
          }
        };
    faults.put("W28", Specimen.of(SOUND, countingText));
    faults.put("R51", Specimen.of(SOUND, countingText));
    faults.put("W29", JSON.neverRefusing("{\"self\":null}"));
  }

  private static Specimen writing(Function<byte[], Payload> payload) {
    return Specimen.of(
        SOUND,
        new SoundJson() {
          @Override
          public Payload write(Object value, Type type, WriteContext context) throws IOException {
            return payload.apply(MAPPER.writeValueAsBytes(value));
          }
        });
  }
}
