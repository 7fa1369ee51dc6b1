package dev.bodywork.spring;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.InputStreamSource;
import org.springframework.web.multipart.MultipartFile;

/** A file as a controller gets it, which refuses to be read whole. */
record Uploaded(String fileName, String type, long size, InputStreamSource source)
    implements MultipartFile {

  static Uploaded of(String fileName, String type, byte[] bytes) {
    return new Uploaded(fileName, type, bytes.length, new ByteArrayResource(bytes));
  }

  static Uploaded text(String fileName, String text) {
    return of(fileName, "text/x-note", text.getBytes(UTF_8));
  }

  @Override
  public String getName() {
    return "doc";
  }

  @Override
  public String getOriginalFilename() {
    return fileName;
  }

  @Override
  public String getContentType() {
    return type;
  }

  @Override
  public boolean isEmpty() {
    return size == 0;
  }

  @Override
  public long getSize() {
    return size;
  }

  @Override
  public InputStream getInputStream() throws IOException {
    return source.getInputStream();
  }

  @Override
  public byte[] getBytes() {
    throw new AssertionError("The file was read into memory.");
  }

  @Override
  public void transferTo(File destination) {
    throw new AssertionError("The file was moved.");
  }
}
