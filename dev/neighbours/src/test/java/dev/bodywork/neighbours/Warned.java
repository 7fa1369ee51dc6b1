package dev.bodywork.neighbours;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;

/** The warnings that Bodywork logs while this is open. */
final class Warned extends Handler implements AutoCloseable {
  private final java.util.logging.Logger logger =
      java.util.logging.Logger.getLogger("dev.bodywork");
  final List<String> messages = new CopyOnWriteArrayList<>();

  Warned() {
    logger.addHandler(this);
    logger.setUseParentHandlers(false);
  }

  @Override
  public void publish(LogRecord entry) {
    if (entry.getLevel().equals(Level.WARNING)) {
      messages.add(entry.getMessage());
    }
  }

  @Override
  public void flush() {}

  @Override
  public void close() {
    logger.removeHandler(this);
  }
}
