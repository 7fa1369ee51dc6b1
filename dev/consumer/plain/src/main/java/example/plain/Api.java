package example.plain;

import com.google.protobuf.Timestamp;
import dev.bodywork.AlwaysEncodeBody;
import dev.bodywork.graphql.Query;
import dev.bodywork.graphql.Variable;
import feign.Headers;
import feign.Param;
import feign.RequestLine;
import jakarta.xml.bind.annotation.XmlRootElement;
import java.io.InputStream;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The server answers each request with its own body, but for the query and GraphQL. */
public interface Api {
  record Book(String title, LocalDate due) {}

  record Upload(Book book, byte[] file) {}

  @XmlRootElement
  class Note {
    public String text;
    public LocalDate due;
    public Optional<Integer> stars;
  }

  @RequestLine("POST /echo")
  Book json(Book book);

  @RequestLine("POST /echo")
  Stream<Book> lazy(Stream<Book> books);

  @AlwaysEncodeBody
  @RequestLine("POST /echo")
  Book several(String title, LocalDate due);

  @RequestLine("POST /echo")
  @Headers("Content-Type: application/x-www-form-urlencoded")
  Book form(Book book);

  @RequestLine("POST /echo")
  Upload multipart(@Param("book") Book book, @Param("file") InputStream file);

  @RequestLine("POST /echo")
  @Headers("Content-Type: application/xml")
  Note xml(Note note);

  @RequestLine("POST /echo")
  @Headers("Content-Type: {type}")
  List<Book> books(@Param("type") String type, List<Book> books);

  @RequestLine("POST /echo")
  @Headers("Content-Type: {type}")
  Timestamp message(@Param("type") String type, Timestamp message);

  @RequestLine("GET /query")
  String query(Book book);

  @Query
  Book book(@Variable("id") int id);
}
