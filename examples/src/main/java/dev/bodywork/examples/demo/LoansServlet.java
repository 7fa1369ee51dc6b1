package dev.bodywork.examples.demo;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.locks.LockSupport;

/** Sends two events and half of a third on each connection, going on from Last-Event-ID. */
final class LoansServlet extends HttpServlet {
  private static final long serialVersionUID = 1L;
  private static final int LAST = 6;

  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    int first = Math.max(request.getIntHeader("Last-Event-ID"), 0) + 1;
    response.setContentType("text/event-stream");
    PrintWriter out = response.getWriter();
    out.print("retry: 100\n");
    for (int id = first; id < first + 2; id++) {
      out.print(event(id));
      out.flush();
      LockSupport.parkNanos(MILLISECONDS.toNanos(100));
    }
    out.print(first + 2 > LAST ? "data: [DONE]\n\n" : event(first + 2).substring(0, 30));
  }

  private static String event(int id) {
    return "id: %s\nevent: %s\ndata: {\"title\":\"Book %s\"}\n\n"
        .formatted(id, id % 2 == 1 ? "lent" : "returned", (id + 1) / 2);
  }
}
