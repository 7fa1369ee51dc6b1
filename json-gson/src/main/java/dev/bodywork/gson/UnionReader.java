package dev.bodywork.gson;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import com.google.gson.JsonPrimitive;
import com.google.gson.TypeAdapter;
import com.google.gson.TypeAdapterFactory;
import com.google.gson.reflect.TypeToken;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.JsonWriter;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.Union;
import java.io.IOException;
import java.io.StringReader;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/** Reads an object of a GraphQL union as the member that it names. */
final class UnionReader extends TypeAdapter<Object> {
  private final Gson gson;
  private final Union union;
  private final Type base;
  private final TypeAdapter<Object> stock;

  /** Takes the unions that have no adapter of the user's. */
  static final class Factory implements TypeAdapterFactory {
    @Override
    @SuppressWarnings("unchecked")
    public <T> @Nullable TypeAdapter<T> create(Gson gson, TypeToken<T> token) {
      Union union = Union.of(token.getRawType());
      if (union == null) {
        return null;
      }
      TypeAdapter<T> stock = gson.getDelegateAdapter(this, token);
      return Defaults.isReflective(stock)
          ? (TypeAdapter<T>)
              new UnionReader(gson, union, token.getType(), (TypeAdapter<Object>) stock)
          : stock;
    }
  }

  private UnionReader(Gson gson, Union union, Type base, TypeAdapter<Object> stock) {
    this.gson = gson;
    this.union = union;
    this.base = base;
    this.stock = stock;
  }

  @Override
  public void write(JsonWriter out, @Nullable Object value) throws IOException {
    stock.write(out, value);
  }

  @Override
  public @Nullable Object read(JsonReader in) throws IOException {
    if (in.peek() != JsonToken.BEGIN_OBJECT) {
      return stock.read(in);
    }
    String path = in.getPath();
    JsonElement object = gson.getAdapter(JsonElement.class).read(in);
    JsonElement name = object.getAsJsonObject().get(Union.TYPENAME);
    Type member = union.member(base, name instanceof JsonPrimitive ? name.getAsString() : null);
    Object only = union.onlyInstance(member);
    if (only != null) {
      return only;
    }
    TypeAdapter<Object> reader = Defaults.adapter(gson, member);
    // From text, as Gson would cut a number that does not fit when it reads from a tree.
    JsonReader again = gson.newJsonReader(new StringReader(object.toString()));
    again.setStrictness(in.getStrictness());
    again.setNestingLimit(in.getNestingLimit());
    try {
      return (reader instanceof UnionReader own ? own.stock : reader).read(again);
    } catch (JsonParseException | IllegalStateException e) {
      throw new JsonParseException(
          "in the %s at %s: %s".formatted(Generics.name(member), path, e.getMessage()), e);
    }
  }
}
