package dev.bodywork.spring;

import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.AbstractResource;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.InputStreamSource;
import org.springframework.core.io.Resource;
import org.springframework.core.io.UrlResource;
import org.springframework.util.ClassUtils;
import org.springframework.web.multipart.MultipartFile;

/** Spring's files as payloads, which are read only as they are sent. */
final class Uploads {
  private Uploads() {}

  static Payload of(MultipartFile file) {
    String name = file.getOriginalFilename();
    MediaType type =
        Optional.ofNullable(file.getContentType())
            .flatMap(MediaType::parseLeniently)
            .orElseGet(() -> typeOf(name));
    return named(reopened(file, type, file.getSize()), name);
  }

  static Payload of(Resource resource) {
    String name = resource.getFilename();
    if (resource instanceof ByteArrayResource bytes
        && declarer(resource, "getInputStream") == ByteArrayResource.class) {
      return named(Payload.of(bytes.getByteArray(), typeOf(name)), name);
    }
    // To learn anything of a remote resource costs a request, which its server may refuse.
    boolean remote = resource instanceof UrlResource && !resource.isFile();
    if (!remote && !resource.isOpen() && !resource.isReadable()) {
      throw new IllegalArgumentException(
          "the %s does not exist or cannot be read.".formatted(resource.getDescription()));
    }
    try {
      long length =
          remote || countsByReading(resource) ? Payload.UNKNOWN_LENGTH : resource.contentLength();
      Payload payload =
          resource.isOpen()
              ? Payload.of(resource.getInputStream(), length, typeOf(name))
              : reopened(resource, typeOf(name), length);
      return named(payload, name);
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  private static Payload reopened(InputStreamSource source, MediaType type, long length) {
    return Payload.repeatable(
        type, length, out -> Payload.of(source.getInputStream(), type).writeTo(out));
  }

  private static boolean countsByReading(Resource resource) {
    return declarer(resource, "contentLength") == AbstractResource.class;
  }

  private static Class<?> declarer(Resource resource, String method) {
    return ClassUtils.getMethod(resource.getClass(), method).getDeclaringClass();
  }

  private static MediaType typeOf(@Nullable String fileName) {
    return fileName == null ? MediaType.OCTET_STREAM : MediaType.forFileName(fileName);
  }

  private static Payload named(Payload payload, @Nullable String fileName) {
    return fileName == null || fileName.isEmpty() ? payload : payload.withFileName(fileName);
  }
}
