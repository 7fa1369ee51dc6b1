package dev.bodywork.interop.forms;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.testing.Received;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.fileupload2.core.AbstractFileUpload;
import org.apache.commons.fileupload2.core.AbstractRequestContext;
import org.apache.commons.fileupload2.core.DiskFileItem;
import org.apache.commons.fileupload2.core.DiskFileItemFactory;
import org.apache.commons.fileupload2.core.FileItemInput;
import org.apache.commons.fileupload2.core.FileItemInputIterator;
import org.apache.commons.fileupload2.core.FileUploadException;
import org.apache.commons.fileupload2.core.RequestContext;

/** The streaming parser of commons-fileupload2, over any stream. */
final class CommonsUpload
    extends AbstractFileUpload<RequestContext, DiskFileItem, DiskFileItemFactory> {
  static FileItemInputIterator items(String contentType, InputStream body) throws IOException {
    CommonsUpload upload = new CommonsUpload();
    upload.setHeaderCharset(UTF_8);
    upload.setMaxPartHeaderSize(16 * 1024);
    return upload.getItemIterator(
        new AbstractRequestContext<InputStream>(name -> null, () -> -1, body) {
          @Override
          public String getCharacterEncoding() {
            return "UTF-8";
          }

          @Override
          public String getContentType() {
            return contentType;
          }

          @Override
          public InputStream getInputStream() {
            return body;
          }

          @Override
          public boolean isMultipartRelated() {
            return false;
          }
        });
  }

  static List<ParsedPart> parse(Received request) throws IOException {
    List<ParsedPart> parts = new ArrayList<>();
    FileItemInputIterator items =
        items(request.header("Content-Type"), new ByteArrayInputStream(request.body()));
    while (items.hasNext()) {
      FileItemInput item = items.next();
      Set<String> headers = new HashSet<>();
      item.getHeaders().getHeaderNames().forEachRemaining(headers::add);
      String bytes = new String(item.getInputStream().readAllBytes(), ISO_8859_1);
      parts.add(
          new ParsedPart(
              item.getFieldName(), item.getName(), item.getContentType(), headers, bytes));
    }
    return parts;
  }

  @Override
  public FileItemInputIterator getItemIterator(RequestContext request) throws IOException {
    return super.getItemIterator(request);
  }

  @Override
  public Map<String, List<DiskFileItem>> parseParameterMap(RequestContext request)
      throws FileUploadException {
    return super.parseParameterMap(request);
  }

  @Override
  public List<DiskFileItem> parseRequest(RequestContext request) throws FileUploadException {
    return super.parseRequest(request);
  }
}
