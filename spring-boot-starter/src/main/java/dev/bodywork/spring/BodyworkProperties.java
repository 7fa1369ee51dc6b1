package dev.bodywork.spring;

import dev.bodywork.Codecs;
import dev.bodywork.Limit;
import dev.bodywork.form.FormCodec;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * The {@code bodywork.*} properties. The text of each parameter becomes its help in an IDE.
 *
 * @param enabled Whether Feign clients get Bodywork's codecs.
 * @param mode Which methods use the codecs: all, or only those that opt in.
 * @param optInClients Names (or context ids) of the clients that opt in with all their methods.
 * @param bufferBodies Whether every request body is held in memory, for interceptors that read it.
 * @param disabledClients Names (or context ids) of the clients to leave as Spring makes them.
 */
@ConfigurationProperties("bodywork")
record BodyworkProperties(
    @DefaultValue("true") boolean enabled,
    @DefaultValue("all") Mode mode,
    @DefaultValue Set<String> optInClients,
    @DefaultValue("false") boolean bufferBodies,
    @DefaultValue Set<String> disabledClients,
    @DefaultValue Limits limits,
    @DefaultValue Form form) {

  /** Which methods use the codecs. */
  enum Mode {
    ALL,
    OPT_IN
  }

  /**
   * The limits; the core has their defaults.
   *
   * @param bodyBytes Largest body to hold in memory, either way. By default a quarter of the heap.
   * @param depth Most levels of nesting, in any format. By default 250.
   * @param formFields Most fields in a decoded form. By default 100,000.
   * @param listIndex Largest list index in a decoded form. By default 100,000.
   * @param parts Most parts in a decoded multipart. By default 10,000.
   * @param partHeaderBytes Largest size of the headers of one decoded part. By default 16KB.
   */
  record Limits(
      @Nullable DataSize bodyBytes,
      @Nullable Long depth,
      @Nullable Long formFields,
      @Nullable Long listIndex,
      @Nullable Long parts,
      @Nullable DataSize partHeaderBytes) {

    void applyTo(Codecs.Builder builder) {
      for (Limit limit : Limit.values()) {
        Long value = valueOf(limit);
        if (value != null) {
          builder.limit(limit, value);
        }
      }
    }

    private @Nullable Long valueOf(Limit limit) {
      return switch (limit) {
        case BODY_BYTES -> bytes(bodyBytes);
        case DEPTH -> depth;
        case FORM_FIELDS -> formFields;
        case LIST_INDEX -> listIndex;
        case PARTS -> parts;
        case PART_HEADER_BYTES -> bytes(partHeaderBytes);
      };
    }

    private static @Nullable Long bytes(@Nullable DataSize size) {
      return size == null ? null : size.toBytes();
    }
  }

  /**
   * The options of forms, queries and multipart bodies, unless there is a {@link FormCodec} bean.
   *
   * @param nesting How nested values are named: a.b with dots, a[b] with brackets.
   * @param nullsAsEmpty Whether a null is sent as an empty value, and not left out.
   * @param jsonNames Whether the naming annotations of JSON libraries name fields too.
   * @param likeJson Whether fields have the names and the text that they have in JSON.
   */
  record Form(
      @DefaultValue("dots") FormCodec.Nesting nesting,
      @DefaultValue("false") boolean nullsAsEmpty,
      @DefaultValue("false") boolean jsonNames,
      @DefaultValue("false") boolean likeJson) {

    FormCodec.Builder codec() {
      return FormCodec.builder()
          .nesting(nesting)
          .nullsAsEmpty(nullsAsEmpty)
          .jsonNames(jsonNames)
          .likeJson(likeJson);
    }
  }
}
