package dev.bodywork.moshi;

import com.squareup.moshi.Json;
import com.squareup.moshi.JsonAdapter;
import com.squareup.moshi.JsonQualifier;
import com.squareup.moshi.JsonReader;
import com.squareup.moshi.JsonWriter;
import com.squareup.moshi.Moshi;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.json.internal.RecordShape;
import java.io.IOException;
import java.lang.annotation.Annotation;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A record. Moshi's own adapter needs it to be public, and every primitive to be present. */
final class RecordAdapter extends JsonAdapter<Object> {
  private final RecordShape shape;
  private final Property[] properties;
  private final JsonReader.Options names;

  private record Property(int index, String name, JsonAdapter<Object> adapter) {}

  RecordAdapter(Moshi moshi, Type type) {
    Class<?> raw = Generics.raw(type);
    RecordComponent[] components = raw.getRecordComponents();
    List<Property> found = new ArrayList<>();
    for (int i = 0; i < components.length; i++) {
      RecordComponent component = components[i];
      Json json = component.getAccessor().getAnnotation(Json.class);
      if (json == null || !json.ignore()) {
        String name = Fields.name(json, component.getName());
        Type held = RecordShape.typeOf(component, type);
        found.add(new Property(i, name, moshi.adapter(held, qualifiers(component), name)));
      }
    }
    this.shape = new RecordShape(raw);
    this.properties = found.toArray(Property[]::new);
    this.names = JsonReader.Options.of(found.stream().map(Property::name).toArray(String[]::new));
  }

  private static Set<Annotation> qualifiers(RecordComponent component) {
    return Stream.of(component.getAnnotations(), component.getAccessor().getAnnotations())
        .flatMap(Stream::of)
        .filter(each -> each.annotationType().isAnnotationPresent(JsonQualifier.class))
        .collect(Collectors.toSet());
  }

  @Override
  public void toJson(JsonWriter out, @Nullable Object record) throws IOException {
    if (record == null) {
      out.nullValue();
      return;
    }
    out.beginObject();
    for (Property property : properties) {
      property.adapter().toJson(out.name(property.name()), shape.get(record, property.index()));
    }
    out.endObject();
  }

  @Override
  public @Nullable Object fromJson(JsonReader in) throws IOException {
    if (in.peek() == JsonReader.Token.NULL) {
      return in.nextNull();
    }
    @Nullable Object[] arguments = shape.absentArguments();
    in.beginObject();
    while (in.hasNext()) {
      int found = in.selectName(names);
      if (found < 0) {
        in.skipName();
        in.skipValue();
      } else {
        arguments[properties[found].index()] = properties[found].adapter().fromJson(in);
      }
    }
    in.endObject();
    return shape.make(arguments);
  }
}
