package dev.bodywork.examples.demo;

import static feign.CollectionFormat.CSV;
import static feign.CollectionFormat.EXPLODED;
import static feign.CollectionFormat.PIPES;
import static feign.CollectionFormat.SSV;
import static feign.CollectionFormat.TSV;

import dev.bodywork.Payload;
import dev.bodywork.Reconnect;
import dev.bodywork.ServerEvent;
import dev.bodywork.graphql.Query;
import dev.bodywork.graphql.Variable;
import feign.Param;
import feign.RequestLine;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The Feign interface of the demo. The server answers each call with what it parsed. */
interface Library {
  record Book(String title, LocalDate published, List<String> tags) {}

  record Title(String title) {}

  record ParsedForm(Map<String, List<String>> parameters) {}

  record ParsedPart(
      String name,
      @Nullable String fileName,
      String type,
      long size,
      String sha256,
      @Nullable String text) {}

  @RequestLine("POST /json")
  Book save(Book book);

  @RequestLine(value = "POST /form", collectionFormat = EXPLODED)
  ParsedForm exploded(@Param("tags") List<String> tags);

  @RequestLine(value = "POST /form", collectionFormat = CSV)
  ParsedForm csv(@Param("tags") List<String> tags);

  @RequestLine(value = "POST /form", collectionFormat = SSV)
  ParsedForm ssv(@Param("tags") List<String> tags);

  @RequestLine(value = "POST /form", collectionFormat = TSV)
  ParsedForm tsv(@Param("tags") List<String> tags);

  @RequestLine(value = "POST /form", collectionFormat = PIPES)
  ParsedForm pipes(@Param("tags") List<String> tags);

  @RequestLine("POST /upload")
  List<ParsedPart> upload(@Param("meta") Book meta, @Param("file") Payload file);

  @Reconnect
  @RequestLine("GET /loans")
  Stream<ServerEvent<Title>> loans();

  @Query
  List<Title> getBooks(
      @Variable("authorId") int authorId,
      @Variable("offset") int offset,
      @Variable("limit") int limit);
}
