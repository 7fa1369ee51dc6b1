package dev.bodywork.moshi;

import static java.util.Objects.requireNonNull;

import com.squareup.moshi.JsonAdapter;
import com.squareup.moshi.JsonReader;
import com.squareup.moshi.JsonWriter;
import com.squareup.moshi.Moshi;
import dev.bodywork.internal.model.Containers;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.json.internal.Sequences;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.Iterator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A collection of any class; Moshi takes only three interfaces. */
final class CollectionAdapter extends JsonAdapter<Object> {
  private final Supplier<Collection<@Nullable Object>> maker;
  private final JsonAdapter<Object> elements;

  CollectionAdapter(Moshi moshi, Type type) {
    this.maker = Containers.collection(type);
    this.elements = moshi.adapter(Generics.argument(type, Iterable.class, 0));
  }

  @Override
  public void toJson(JsonWriter out, @Nullable Object all) throws IOException {
    Spill spill = Spill.of(out);
    out.beginArray();
    for (Iterator<?> each = Sequences.elementsOf(requireNonNull(all)); each.hasNext(); ) {
      elements.toJson(out, each.next());
      spill.ifLarge();
    }
    out.endArray();
  }

  @Override
  public Object fromJson(JsonReader in) throws IOException {
    Collection<@Nullable Object> all = maker.get();
    in.beginArray();
    while (in.hasNext()) {
      all.add(elements.fromJson(in));
    }
    in.endArray();
    return all;
  }
}
