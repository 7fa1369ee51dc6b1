package example.plain;

import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import dev.bodywork.jackson.JacksonCodec;
import dev.bodywork.tck.Candidate;
import dev.bodywork.tck.CodecTck;
import dev.bodywork.tck.Feature;
import java.io.PrintWriter;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/** The compatibility kit, as the author of a codec would run it. */
public class Kit extends CodecTck {
  @Override
  protected Candidate candidate() {
    return Candidate.of(new JacksonCodec()).supporting(Feature.values());
  }

  static TestExecutionSummary run() {
    SummaryGeneratingListener listener = new SummaryGeneratingListener();
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request().selectors(selectClass(Kit.class)).build(),
            listener);
    listener.getSummary().printFailuresTo(new PrintWriter(System.err, true));
    return listener.getSummary();
  }
}
