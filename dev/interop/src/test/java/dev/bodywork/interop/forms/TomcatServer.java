package dev.bodywork.interop.forms;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bodywork.Codecs;
import feign.Feign;
import feign.Retryer;
import jakarta.servlet.MultipartConfigElement;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.catalina.Context;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.connector.Connector;
import org.apache.catalina.startup.Tomcat;

/** Embedded Tomcat on a free loopback port. It keeps what it parsed from the last request. */
final class TomcatServer implements AutoCloseable {
  private static final Logger TOMCAT_LOG = Logger.getLogger("org.apache");

  private final Tomcat tomcat = new Tomcat();
  private volatile Parsed last;

  /** A request as {@code getParameterMap} and {@code getParts} gave it. */
  record Parsed(String method, Map<String, List<String>> parameters, List<ParsedPart> parts) {}

  TomcatServer(Path folder) throws LifecycleException {
    TOMCAT_LOG.setLevel(Level.SEVERE);
    tomcat.setBaseDir(folder.toString());
    Connector connector = new Connector();
    connector.setPort(0);
    connector.setProperty("address", "127.0.0.1");
    connector.setMaxPartCount(-1);
    connector.setMaxPartHeaderSize(16 * 1024);
    tomcat.setConnector(connector);
    Context context = tomcat.addContext("", null);
    context.setRequestCharacterEncoding("UTF-8");
    Tomcat.addServlet(context, "parser", new Parser())
        .setMultipartConfigElement(new MultipartConfigElement(folder.toString(), -1, -1, 1 << 20));
    context.addServletMappingDecoded("/*", "parser");
    tomcat.start();
  }

  <T> T client(Class<T> api, Codecs codecs) {
    String url = "http://127.0.0.1:" + tomcat.getConnector().getLocalPort();
    return Feign.builder().retryer(Retryer.NEVER_RETRY).addCapability(codecs).target(api, url);
  }

  Parsed last() {
    return last;
  }

  @Override
  public void close() throws LifecycleException {
    tomcat.stop();
    tomcat.destroy();
  }

  private final class Parser extends HttpServlet {
    private static final long serialVersionUID = 1L;

    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response)
        throws IOException, ServletException {
      Map<String, List<String>> parameters = new LinkedHashMap<>();
      request.getParameterMap().forEach((name, values) -> parameters.put(name, List.of(values)));
      List<ParsedPart> parts = new ArrayList<>();
      if (String.valueOf(request.getContentType()).startsWith("multipart/")) {
        for (var part : request.getParts()) {
          try (InputStream in = part.getInputStream()) {
            parts.add(
                new ParsedPart(
                    part.getName(),
                    part.getSubmittedFileName(),
                    part.getContentType(),
                    Set.copyOf(part.getHeaderNames()),
                    new String(in.readAllBytes(), ISO_8859_1)));
          }
        }
      }
      last = new Parsed(request.getMethod(), parameters, parts);
      response.setStatus(204);
    }
  }
}
