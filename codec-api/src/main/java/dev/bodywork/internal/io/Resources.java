package dev.bodywork.internal.io;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The streams that one call was handed, to be closed when it ends. */
public final class Resources {
  private static final System.Logger LOG = System.getLogger(Resources.class.getName());

  /** Most calls have no streams, and then take no lock and make no list. */
  private volatile @Nullable List<AutoCloseable> open;

  public synchronized void add(AutoCloseable resource) {
    List<AutoCloseable> list = open;
    if (list == null) {
      list = new ArrayList<>();
      open = list;
    }
    list.add(resource);
  }

  public void closeAll() {
    List<AutoCloseable> list = open;
    if (list != null) {
      synchronized (this) {
        list.forEach(Resources::closeQuietly);
        list.clear();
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
