package dev.bodywork.tck;

import java.time.ZoneId;
import java.util.Locale;
import java.util.TimeZone;
import java.util.concurrent.Semaphore;

/** The JVM's default locale and time zone, which one rule at a time may change until it closes. */
final class Defaults implements AutoCloseable {
  /** No lock, since a rule that hangs is closed by another thread than its own. */
  private static final Semaphore TURN = new Semaphore(1);

  private final Locale locale = Locale.getDefault();
  private final Locale display = Locale.getDefault(Locale.Category.DISPLAY);
  private final Locale format = Locale.getDefault(Locale.Category.FORMAT);
  private final TimeZone zone = TimeZone.getDefault();
  private boolean closed;

  private Defaults() {}

  static Defaults borrow() {
    TURN.acquireUninterruptibly();
    return new Defaults();
  }

  synchronized void set(String languageTag, String zoneId) {
    if (!closed) {
      Locale.setDefault(Locale.forLanguageTag(languageTag));
      TimeZone.setDefault(TimeZone.getTimeZone(ZoneId.of(zoneId)));
    }
  }

  @Override
  public synchronized void close() {
    Locale.setDefault(locale);
    Locale.setDefault(Locale.Category.DISPLAY, display);
    Locale.setDefault(Locale.Category.FORMAT, format);
    TimeZone.setDefault(zone);
    closed = true;
    TURN.release();
  }
}
