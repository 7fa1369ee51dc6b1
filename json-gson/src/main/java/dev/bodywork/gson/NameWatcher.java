package dev.bodywork.gson;

import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.Reader;
import java.util.HashSet;
import java.util.Set;

/** Notes which names of an object an adapter binds, which Gson tells in no other way. */
final class NameWatcher extends JsonReader {
  private final JsonReader in;
  private final Set<String> bound = new HashSet<>();
  private int depth;
  private String last = "";

  NameWatcher(JsonReader in) {
    super(Reader.nullReader());
    this.in = in;
    setStrictness(in.getStrictness());
  }

  /** The names of the outermost object whose values were not skipped. */
  Set<String> bound() {
    return bound;
  }

  @Override
  public void beginObject() throws IOException {
    in.beginObject();
    depth++;
  }

  @Override
  public void endObject() throws IOException {
    in.endObject();
    depth--;
  }

  @Override
  public String nextName() throws IOException {
    String name = in.nextName();
    if (depth == 1) {
      last = name;
      bound.add(name);
    }
    return name;
  }

  @Override
  public void skipValue() throws IOException {
    if (depth == 1) {
      bound.remove(last);
    }
    in.skipValue();
  }

  @Override
  public void beginArray() throws IOException {
    in.beginArray();
  }

  @Override
  public void endArray() throws IOException {
    in.endArray();
  }

  @Override
  public boolean hasNext() throws IOException {
    return in.hasNext();
  }

  @Override
  public JsonToken peek() throws IOException {
    return in.peek();
  }

  @Override
  public String nextString() throws IOException {
    return in.nextString();
  }

  @Override
  public boolean nextBoolean() throws IOException {
    return in.nextBoolean();
  }

  @Override
  public void nextNull() throws IOException {
    in.nextNull();
  }

  @Override
  public double nextDouble() throws IOException {
    return in.nextDouble();
  }

  @Override
  public long nextLong() throws IOException {
    return in.nextLong();
  }

  @Override
  public int nextInt() throws IOException {
    return in.nextInt();
  }

  @Override
  public String getPath() {
    return in.getPath();
  }

  @Override
  public String getPreviousPath() {
    return in.getPreviousPath();
  }

  @Override
  public String toString() {
    return in.toString();
  }
}
