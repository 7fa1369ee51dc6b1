package dev.bodywork.gson;

import com.google.gson.Gson;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonWriter;
import dev.bodywork.LimitException;
import dev.bodywork.json.internal.Faults;
import java.io.IOException;
import java.io.Writer;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A writer with a limit of nesting, which is also how a cycle is found. */
final class LimitedWriter extends JsonWriter {
  private final int limit;
  private int depth;
  private @Nullable Trees trees;

  /** The names of an object that is being written, whose values are trees. */
  private record Trees(int depth, Set<String> names, boolean keptNulls, @Nullable Trees outer) {}

  /** Takes the settings that {@link Gson#toJson} would use. */
  LimitedWriter(Gson gson, Writer out, int limit) throws IOException {
    super(out);
    this.limit = limit;
    JsonWriter model = gson.newJsonWriter(out);
    setFormattingStyle(model.getFormattingStyle());
    setHtmlSafe(model.isHtmlSafe());
    setSerializeNulls(model.getSerializeNulls());
    setStrictness(
        model.getStrictness() == Strictness.STRICT ? Strictness.STRICT : Strictness.LENIENT);
  }

  /** Has nulls kept within these properties of the object that comes next. */
  void keepNullsIn(Set<String> names) {
    trees = new Trees(depth + 1, names, getSerializeNulls(), trees);
  }

  @Override
  public JsonWriter name(String name) throws IOException {
    if (trees != null && trees.depth() == depth) {
      setSerializeNulls(trees.keptNulls() || trees.names().contains(name));
    }
    return super.name(name);
  }

  @Override
  public JsonWriter beginArray() throws IOException {
    descend();
    return super.beginArray();
  }

  @Override
  public JsonWriter beginObject() throws IOException {
    descend();
    return super.beginObject();
  }

  @Override
  public JsonWriter endArray() throws IOException {
    depth--;
    return super.endArray();
  }

  @Override
  public JsonWriter endObject() throws IOException {
    if (trees != null && trees.depth() == depth) {
      setSerializeNulls(trees.keptNulls());
      trees = trees.outer();
    }
    depth--;
    return super.endObject();
  }

  private void descend() throws LimitException {
    if (++depth > limit) {
      throw Faults.tooDeep(limit);
    }
  }
}
