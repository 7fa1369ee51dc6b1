package dev.bodywork.multipart;

import dev.bodywork.Content;
import dev.bodywork.form.internal.Holders;
import dev.bodywork.form.internal.JsonNames;
import dev.bodywork.form.internal.LikeJson;
import dev.bodywork.form.internal.NamedProperty;
import dev.bodywork.form.internal.Overrides;
import dev.bodywork.form.internal.Targets;
import dev.bodywork.form.internal.Values;
import dev.bodywork.internal.model.Copies;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.Property;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Has the JSON codec make an object of the text and JSON parts, and then sets the others. */
record JsonParts(LikeJson json, Content reply, PartBinder binder) {

  Object object(Map<String, List<Part>> byName, Type type) {
    JsonNames names = json.namesOf(type);
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    Map<Property, @Nullable Object> others = new LinkedHashMap<>();
    byName.forEach(
        (name, parts) -> {
          NamedProperty own = names.overridden(name);
          Property property = names.propertyOf(name);
          Type declared = names.typeOf(name);
          boolean isText = parts.stream().allMatch(part -> isText(part, declared));
          if (own != null) {
            if (Overrides.isReadAs(own, name)) {
              others.put(own.property(), own.bare(binder.field(name, parts, own.typeIn(type))));
            }
          } else if (isText && !Values.declaresFile(declared, reply.codecs())) {
            members.put(name, member(name, parts, declared));
          } else if (property != null) {
            others.put(property, binder.field(name, parts, declared));
          }
        });
    return Copies.completed(json.readObject(members, type, reply), others);
  }

  private @Nullable Object member(String name, List<Part> parts, Type declared) {
    Type type = Objects.requireNonNullElse(Holders.content(declared), declared);
    Type element = Targets.elementOf(type);
    if (parts.size() == 1 && (element == null || PartBinder.holdsList(parts.get(0), element))) {
      return literal(parts.get(0), type);
    } else if (element == null && type != Object.class) {
      throw Targets.repeated(name, parts.size(), Generics.raw(type));
    }
    List<@Nullable Object> elements = new ArrayList<>();
    parts.forEach(part -> elements.add(literal(part, element == null ? type : element)));
    return elements;
  }

  private @Nullable Object literal(Part part, Type type) {
    String text = String.valueOf(binder.value(part, String.class));
    if (!PartBinder.isJson(part) || type == String.class) {
      return json.partLiteral(text, type, reply);
    }
    return text.isBlank() ? null : json.verbatim(text, reply);
  }

  /** A file that the class does not ask for is passed over, whatever it holds. */
  private static boolean isText(Part part, Type declared) {
    return (part.fileName().isEmpty() || declared != Object.class)
        && (PartContent.isText(part.mediaType().orElse(null)) || PartBinder.isJson(part));
  }
}
