package dev.bodywork.tck;

import static dev.bodywork.tck.Feature.JSON_LINES;
import static dev.bodywork.tck.Feature.LAZY_READING;
import static dev.bodywork.tck.Feature.RECORDS;
import static dev.bodywork.tck.Saboteur.JSON;

import dev.bodywork.Argument;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.RequestTemplateEncoder;
import dev.bodywork.WriteContext;
import dev.bodywork.tck.LazyDecoder.Flaw;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Spliterators;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** A fault for each rule on lazy bodies and on arguments. */
final class ProfileFaults {
  private ProfileFaults() {}

  static void addTo(Map<String, Specimen> faults) {
    lazy(faults);
    arguments(faults);
  }

  /** A JSON-RPC encoder, whose arguments and text pass through the given steps. */
  static RequestTemplateEncoder rpc(
      UnaryOperator<List<Object>> onValues, UnaryOperator<String> onText) {
    return (arguments, template) -> {
      List<Object> values = onValues.apply(arguments.stream().map(Argument::value).toList());
      String json = SoundJson.MAPPER.valueToTree(Map.of("params", values)).toString();
      Payload.of(onText.apply(json), MediaType.JSON).attachTo(template);
    };
  }

  static RequestTemplateEncoder soundRpc() {
    return rpc(values -> values, text -> text);
  }

  private static void lazy(Map<String, Specimen> faults) {
    faults.put("L01", reading(Flaw.SKIPS_THE_FIRST));
    faults.put("L02", reading(Flaw.ADVANCES_IN_HAS_NEXT));
    faults.put("L03", reading(Flaw.BUFFERS));
    faults.put("L04", reading(Flaw.NULL_FOR_NO_CONTENT));
    faults.put("L05", reading(Flaw.OPEN_AT_THE_END));
    faults.put("L06", reading(Flaw.OPEN_AFTER_CLOSE));
    faults.put("L07", reading(Flaw.OPEN_AFTER_FAILURE));
    faults.put("L08", reading(Flaw.BUFFERS));
    faults.put("L09", reading(Flaw.ENDS_QUIETLY));
    faults.put("L10", reading(Flaw.ONLY_ARRAYS));
    faults.put("L11", reading(Flaw.ONLY_ONE_DATA_LINE));
    faults.put("L12", writing(elements -> elements.skip(1)));
    faults.put("L13", writing(elements -> elements.toList().stream()));
    faults.put("L14", JSON.neverRefusing("[]"));
    faults.put("L15", JSON.writes("\n$", ""));
  }

  private static void arguments(Map<String, Specimen> faults) {
    faults.put("A01", encoding(rpc(values -> values, text -> text.replace("[]", "]"))));
    faults.put("A02", values(values -> values.size() == 1 ? List.of() : values));
    faults.put("A03", values(values -> values.subList(0, 1)));
    faults.put("A04", values(values -> values.stream().filter(Objects::nonNull).toList()));
    faults.put(
        "A05",
        encoding(
            (arguments, template) ->
                rpc(values -> List.of(values, "path1"), text -> text).encode(arguments, template)));
    faults.put(
        "A06",
        encoding(
            (arguments, template) -> {
              Type[] declared = template.methodMetadata().method().getGenericParameterTypes();
              soundRpc()
                  .encode(
                      arguments.stream()
                          .filter(each -> declared[each.index()] instanceof Class)
                          .toList(),
                      template);
            }));
    faults.put(
        "A07",
        encoding((arguments, template) -> template.body("[\"" + arguments.get(0).value() + "\"]")));
    faults.put(
        "A08",
        encoding(
            (arguments, template) -> {
              soundRpc().encode(arguments, template);
              template.removeHeader("Content-Type");
            }));
    faults.put("A10", values(values -> values.stream().distinct().toList()));
    faults.put("A09", encoding(rpc(values -> values, new SharedBuffer())));
  }

  private static Specimen reading(Flaw flaw) {
    return new Specimen(lazyDecoder(Flaw.NONE), lazyDecoder(flaw));
  }

  private static Candidate lazyDecoder(Flaw flaw) {
    return Candidate.ofDecoder(new LazyDecoder(flaw), MediaType.JSON)
        .supporting(RECORDS, LAZY_READING, JSON_LINES);
  }

  private static Specimen writing(UnaryOperator<Stream<Object>> fault) {
    return Specimen.of(
        JSON.sound(),
        new SoundJson() {
          @Override
          public Payload writeElements(Iterator<?> elements, Type type, WriteContext context)
              throws IOException {
            Stream<Object> stream =
                StreamSupport.stream(Spliterators.spliteratorUnknownSize(elements, 0), false);
            return super.writeElements(fault.apply(stream).iterator(), type, context);
          }
        });
  }

  private static Specimen values(UnaryOperator<List<Object>> fault) {
    return encoding(rpc(fault, text -> text));
  }

  private static Specimen encoding(RequestTemplateEncoder broken) {
    return new Specimen(
        Candidate.ofEncoder(soundRpc(), MediaType.JSON),
        Candidate.ofEncoder(broken, MediaType.JSON));
  }
}
