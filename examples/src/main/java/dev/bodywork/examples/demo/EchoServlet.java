package dev.bodywork.examples.demo;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.bodywork.examples.demo.Library.ParsedPart;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Answers with what Tomcat, Jackson and graphql-java parsed. It uses nothing of Bodywork's. */
final class EchoServlet extends HttpServlet {
  private static final long serialVersionUID = 1L;
  private static final ObjectMapper JSON = new ObjectMapper();

  @Override
  protected void doPost(HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    Object parsed =
        switch (request.getRequestURI()) {
          case "/json" -> JSON.readTree(request.getInputStream());
          case "/form" -> Map.of("parameters", request.getParameterMap());
          case "/upload" -> parts(request);
          default ->
              Catalogue.execute(
                  JSON.readValue(request.getInputStream(), Catalogue.Operation.class));
        };
    response.setContentType("application/json");
    JSON.writeValue(response.getOutputStream(), parsed);
  }

  private static List<ParsedPart> parts(HttpServletRequest request)
      throws IOException, ServletException {
    List<ParsedPart> parsed = new ArrayList<>();
    for (Part part : request.getParts()) {
      String fileName = part.getSubmittedFileName();
      parsed.add(
          new ParsedPart(
              part.getName(),
              fileName,
              part.getContentType(),
              part.getSize(),
              Sha256.of(part.getInputStream()),
              fileName == null ? request.getParameter(part.getName()) : null));
    }
    return parsed;
  }
}
