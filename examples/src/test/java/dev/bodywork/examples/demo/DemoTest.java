package dev.bodywork.examples.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoTest {
  @Test
  void printsWhatTheServerParsed(@TempDir Path folder) throws Exception {
    Path file = Files.writeString(folder.resolve("notes.txt"), "abc");
    ByteArrayOutputStream printed = new ByteArrayOutputStream();

    Demo.run(new PrintStream(printed, true, UTF_8), file);

    assertThat(printed.toString(UTF_8))
        .containsSubsequence(
            "got back  Book[title=Bodies & Souls, published=2026-03-14, tags=[one, two]]",
            "sent tags=one&tags=two  parsed {tags=[one, two]}",
            "sent tags=one%2Ctwo     parsed {tags=[one,two]}",
            "sent tags=one+two       parsed {tags=[one two]}",
            "sent tags=one%09two     parsed {tags=[one\\ttwo]}",
            "sent tags=one%7Ctwo     parsed {tags=[one|two]}",
            "#] 100%",
            "part meta: application/json",
            "{\"title\":\"Bodies & Souls\",\"published\":\"2026-03-14\",\"tags\":[\"one\",\"two\"]}",
            "part file: text/plain, 3 bytes, notes.txt",
            "SHA-256 matches: ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad",
            "got back  [Title[title=Book 1 of author 7], Title[title=Book 2 of author 7]]",
            "1 lent     Title[title=Book 1]",
            "2 returned Title[title=Book 1]",
            "resuming after 2",
            "3 lent     Title[title=Book 2]",
            "4 returned Title[title=Book 2]",
            "resuming after 4",
            "6 returned Title[title=Book 3]");
    assertThat(file).hasContent("abc");
  }
}
