package dev.bodywork.benchmarks;

import com.google.protobuf.Type;
import dev.bodywork.multipart.Part;
import feign.Headers;
import feign.Param;
import feign.RequestLine;
import java.io.File;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The methods that Bodywork and its Feign peers are both given. */
public interface Api {
  String FORM = "Content-Type: application/x-www-form-urlencoded";
  String MULTIPART = "Content-Type: multipart/form-data";

  @RequestLine("POST /")
  @Headers(FORM)
  void formFromMap(Map<String, ?> fields);

  @RequestLine("POST /")
  @Headers(FORM)
  void formFromObject(Signup fields);

  @RequestLine("POST /")
  @Headers(MULTIPART)
  void multipartFromMap(Map<String, ?> fields);

  @RequestLine("POST /")
  @Headers(MULTIPART)
  void multipartFromObject(Signup fields);

  @RequestLine("POST /")
  @Headers(MULTIPART)
  String upload(@Param("file") File file);

  @RequestLine("POST /")
  @Headers("Content-Type: application/json")
  Row.Table json(Row.Table table);

  @RequestLine("POST /")
  @Headers("Content-Type: application/xml")
  Row.Table xml(Row.Table table);

  @RequestLine("POST /")
  List<OtherFormats.Flat> flat(List<OtherFormats.Flat> rows);

  @RequestLine("POST /")
  Type message(Type message);

  @RequestLine("GET /")
  Iterator<Row> rows();

  @RequestLine("GET /")
  Stream<Part> parts();
}
