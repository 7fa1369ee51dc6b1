package dev.bodywork.internal.io;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The streams that one call was handed, to be closed when it ends. */
public final class Resources {
  private static final System.Logger LOG = System.getLogger(Resources.class.getName());

  private final List<AutoCloseable> open = new ArrayList<>();

  /** Most calls have no streams, and then take no lock. */
  private volatile boolean used;

  public synchronized void add(AutoCloseable resource) {
    open.add(resource);
    used = true;
  }

  public void closeAll() {
    if (used) {
      synchronized (this) {
        open.forEach(Resources::closeQuietly);
        open.clear();
      }
    }
  }

  /** A failure to close must not hide how the call itself ended. */
  public static void closeQuietly(@Nullable AutoCloseable resource) {
    try {
      if (resource != null) {
        resource.close();
      }
    } catch (Exception e) {
      LOG.log(System.Logger.Level.DEBUG, "Could not close " + resource, e);
    }
  }
}
