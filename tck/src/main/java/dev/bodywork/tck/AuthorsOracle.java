package dev.bodywork.tck;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.MediaType;
import dev.bodywork.tck.internal.format.Oracle;
import dev.bodywork.tck.internal.format.Whim;
import java.io.IOException;

/** An author's {@link Reference}, which sees text only as UTF-8. */
record AuthorsOracle(Reference reference, boolean isText) implements Oracle {
  @Override
  public byte[] write(Object tree, Whim whim) throws IOException {
    return reference.write(whim.reordered(tree));
  }

  @Override
  public Object parse(byte[] body, MediaType label) throws IOException {
    return reference.parse(isText ? Oracle.text(body, label).getBytes(UTF_8) : body);
  }
}
