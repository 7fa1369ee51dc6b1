package dev.bodywork.interop.peers;

import dev.bodywork.tck.Candidate;
import dev.bodywork.tck.CodecTck;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.function.Executable;
import org.opentest4j.AssertionFailedError;
import org.opentest4j.TestAbortedException;

/** One candidate under the kit, with its failures noted and not thrown. */
final class Run extends CodecTck {
  private final String name;
  private final Candidate candidate;

  enum Result {
    PASSED,
    FAILED,
    SKIPPED
  }

  Run(String name, Candidate candidate) {
    this.name = name;
    this.candidate = candidate;
  }

  @Override
  protected Candidate candidate() {
    return candidate;
  }

  @Override
  protected Path reportFile() {
    return PeersTest.REPORTS.resolve(name.replaceAll("\\W+", "-") + ".md");
  }

  /** By rule id. Profiles that do not apply are left out. */
  Map<String, Result> results() throws Throwable {
    Map<String, Result> results = new LinkedHashMap<>();
    for (DynamicTest test : rules()) {
      String id = test.getDisplayName().split(" ")[0];
      if (id.matches("[A-Z]\\d+")) {
        results.put(id, resultOf(test.getExecutable()));
      }
    }
    return results;
  }

  private static Result resultOf(Executable test) throws Throwable {
    try {
      test.execute();
      return Result.PASSED;
    } catch (TestAbortedException e) {
      return Result.SKIPPED;
    } catch (AssertionFailedError e) {
      return Result.FAILED;
    }
  }
}
