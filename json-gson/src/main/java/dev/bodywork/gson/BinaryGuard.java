package dev.bodywork.gson;

import com.google.gson.Gson;
import com.google.gson.JsonIOException;
import com.google.gson.TypeAdapter;
import com.google.gson.TypeAdapterFactory;
import com.google.gson.reflect.TypeToken;
import dev.bodywork.json.internal.Faults;
import org.jspecify.annotations.Nullable;

/** Refuses files and streams, unless the user has an adapter for them. */
final class BinaryGuard implements TypeAdapterFactory {
  private final Gson original;

  BinaryGuard(Gson original) {
    this.original = original;
  }

  @Override
  @SuppressWarnings("unchecked")
  public <T> @Nullable TypeAdapter<T> create(Gson gson, TypeToken<T> token) {
    Class<?> kind = Faults.binaryKind(token.getRawType());
    if (kind == null || hasAdapter(token.getRawType())) {
      return null;
    }
    if (hasAdapter(kind)) {
      return (TypeAdapter<T>) original.getAdapter(kind);
    }
    return (TypeAdapter<T>) Refusal.of(() -> Faults.binary(kind));
  }

  private boolean hasAdapter(Class<?> type) {
    try {
      return !Defaults.isReflective(original.getAdapter(type));
    } catch (JsonIOException fieldsAreClosed) {
      return false;
    }
  }
}
