package dev.bodywork.examples.demo;

import jakarta.servlet.MultipartConfigElement;
import java.nio.file.Path;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.connector.Connector;
import org.apache.catalina.core.StandardContext;
import org.apache.catalina.startup.Tomcat;

/** Tomcat on a free loopback port. */
final class DemoServer implements AutoCloseable {
  private static final Logger TOMCAT_LOG = Logger.getLogger("org.apache");
  private static final String HOST = "127.0.0.1";

  private final Tomcat tomcat = new Tomcat();

  DemoServer(Path folder) throws LifecycleException {
    TOMCAT_LOG.setLevel(Level.WARNING);
    tomcat.setBaseDir(folder.toString());
    tomcat.setPort(0);
    Connector connector = tomcat.getConnector();
    connector.setProperty("address", HOST);
    StandardContext context = (StandardContext) tomcat.addContext("", null);
    // These leak checks serve redeployment, and warn unless the JDK's modules are opened to them.
    context.setClearReferencesRmiTargets(false);
    context.setClearReferencesThreadLocals(false);
    Tomcat.addServlet(context, "echo", new EchoServlet())
        .setMultipartConfigElement(new MultipartConfigElement(folder.toString()));
    context.addServletMapping("/*", "echo");
    Tomcat.addServlet(context, "loans", new LoansServlet());
    context.addServletMapping("/loans", "loans");
    tomcat.start();
  }

  String url() {
    return "http://" + HOST + ":" + tomcat.getConnector().getLocalPort();
  }

  @Override
  public void close() throws LifecycleException {
    tomcat.stop();
    tomcat.destroy();
  }
}
