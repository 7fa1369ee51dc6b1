package dev.bodywork.interop.json;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import dev.bodywork.AlwaysEncodeBody;
import dev.bodywork.BodyCodec;
import dev.bodywork.Codecs;
import dev.bodywork.graphql.Mutation;
import dev.bodywork.graphql.Variable;
import dev.bodywork.jackson.JacksonCodec;
import dev.bodywork.testing.Loopback;
import feign.Feign;
import feign.Param;
import feign.RequestLine;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** An argument is written within an object of arguments as it is alone. */
class TypeIdTest {
  private static final String CAT = "{\"kind\":\"cat\",\"lives\":9}";

  @AutoClose final Loopback server = new Loopback();

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
  @JsonSubTypes(@JsonSubTypes.Type(value = Cat.class, name = "cat"))
  interface Pet {}

  record Cat(int lives) implements Pet {}

  interface Api {
    @AlwaysEncodeBody
    @RequestLine("POST /")
    void adopt(@Param("a") Pet one, @Param("b") List<Pet> many, @Param("c") Optional<Pet> maybe);

    @Mutation
    void feed(@Variable("pet") Pet pet);

    @RequestLine("POST /")
    void map(Map<String, Object> map);
  }

  @ParameterizedTest
  @EnumSource(names = {"JACKSON", "JACKSON3"})
  void argumentsAndVariablesKeepTheirTypeIds(Library library) {
    Cat cat = new Cat(9);

    api(library.codec).adopt(cat, List.of(cat), Optional.of(cat));
    assertThat(server.last().text()).isEqualTo("{\"a\":%s,\"b\":[%1$s],\"c\":%1$s}".formatted(CAT));

    api(library.codec).feed(cat);
    assertThat(server.last().text()).endsWith("\"variables\":{\"pet\":" + CAT + "}}");
  }

  @Test
  void theMappersRulesForMapsStillHold() {
    ObjectMapper mapper =
        new ObjectMapper()
            .enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
            .setDefaultPropertyInclusion(
                JsonInclude.Value.construct(
                    JsonInclude.Include.NON_EMPTY, JsonInclude.Include.NON_EMPTY));
    Map<String, Object> map = new LinkedHashMap<>();
    map.put("z", Map.of("y", "", "x", 1));
    map.put("empty", List.of());
    map.put("a", 2);

    api(new JacksonCodec(mapper)).map(map);

    assertThat(server.last().text()).isEqualTo("{\"a\":2,\"z\":{\"x\":1}}");
  }

  private Api api(BodyCodec json) {
    return Feign.builder().addCapability(Codecs.of(json)).target(Api.class, server.url());
  }
}
