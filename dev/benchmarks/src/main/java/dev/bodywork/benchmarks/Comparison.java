package dev.bodywork.benchmarks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * One row of the report: a benchmark of Bodywork's against another of the same run.
 *
 * @param work what both do
 * @param ours the name of Bodywork's benchmark
 * @param peer what it is compared with
 * @param theirs the name of that benchmark
 */
record Comparison(String work, String ours, String peer, String theirs) {
  private static final String FEIGN_FORM = "feign-form";

  /** The names of all that is compared, with the two sides of a ratio close together. */
  static List<String> benchmarks() {
    return Stream.of(withPeers(), overAConnection(), withLimits(), withItself())
        .flatMap(List::stream)
        .flatMap(each -> Stream.of(each.ours(), each.theirs()))
        .distinct()
        .sorted(Comparator.comparing(name -> name.substring(0, name.indexOf('.'))))
        .toList();
  }

  static List<Comparison> withPeers() {
    List<Comparison> all = new ArrayList<>();
    String form = "FormEncoding.map";
    all.add(of("Form from a map", form, FEIGN_FORM, "FeignForm"));
    all.add(of("Form from a map", form, "OkHttp", "OkHttp"));
    all.add(of("Form from a map", form, "Methanol", "Methanol"));
    all.add(of("Form from an object", "FormEncoding.object", FEIGN_FORM, "FeignForm"));
    String multipart = "MultipartEncoding.map";
    all.add(of("Multipart from a map", multipart, FEIGN_FORM, "FeignForm"));
    all.add(of("Multipart from a map", multipart, "OkHttp", "OkHttp"));
    all.add(of("Multipart from an object", "MultipartEncoding.object", FEIGN_FORM, "FeignForm"));
    all.add(of("Whole call, form", "WholeCall.form", FEIGN_FORM, "FeignForm"));
    all.add(of("Whole call, multipart", "WholeCall.multipart", FEIGN_FORM, "FeignForm"));
    for (String verb : List.of("write", "read")) {
      String ours = "Documents." + verb + "Bodywork jackson";
      all.add(
          new Comparison("JSON " + verb, ours, "feign-jackson", "DocumentsFeignJackson." + verb));
    }
    String upload = "LargeUpload.bodywork 256";
    all.add(new Comparison("Upload 256 MiB", upload, FEIGN_FORM, "LargeUpload.feignForm 256"));
    all.add(new Comparison("Upload 256 MiB", upload, "OkHttp", "LargeUpload.okHttp 256"));
    all.add(
        new Comparison(
            "Multipart reply", "PartReading.bodywork 100", "OkHttp", "PartReading.okHttp 100"));
    return all;
  }

  /** On each client beside plain Feign, and on HttpClient beside Retrofit and a bare socket. */
  static List<Comparison> overAConnection() {
    List<Comparison> all = new ArrayList<>();
    for (String threads : List.of("", "Sixteen")) {
      for (String verb : List.of("get", "post")) {
        String name = "SmallCall." + verb + threads + " ";
        String work =
            verb.toUpperCase(Locale.ROOT) + (threads.isEmpty() ? "" : " from 16 threads") + ", ";
        for (String client : List.of("stock", "JDK", "OkHttp", "HttpClient")) {
          String ours = name + "bodywork-" + client;
          all.add(new Comparison(work + client, ours, "plain Feign", name + "feign-" + client));
        }
        String fastest = name + "bodywork-HttpClient";
        all.add(new Comparison(work + "HttpClient", fastest, "Retrofit", name + "retrofit"));
        all.add(new Comparison(work + "HttpClient", fastest, "bare socket", name + "socket"));
      }
    }
    return all;
  }

  static List<Comparison> withLimits() {
    List<Comparison> all = new ArrayList<>();
    for (String library : List.of("jackson", "jackson3", "gson", "moshi", "jaxb")) {
      for (String verb : List.of("write", "read")) {
        String name = "Documents." + verb + "%s " + library;
        String work = "100 objects, " + verb;
        all.add(new Comparison(work, name.formatted("Bodywork"), library, name.formatted("Bare")));
      }
    }
    for (String format : List.of("xml", "cbor", "smile", "yaml", "csv", "protobuf")) {
      String name = "OtherFormats.%s " + format;
      String work = "100 flat rows, write and read";
      all.add(new Comparison(work, name.formatted("bodywork"), format, name.formatted("bare")));
    }
    for (String body : List.of("form", "multipart")) {
      all.add(of("Whole call, " + body, "WholeCall." + body, "ready bytes", "Ready"));
    }
    all.add(
        new Comparison(
            "Lazy array, 100,000 rows",
            "LazyReading.bodywork 100000",
            "MappingIterator",
            "LazyReading.mappingIterator 100000"));
    for (String client : List.of("", "JDK", "OkHttp", "HttpClient")) {
      String work = "Upload 256 MiB" + (client.isEmpty() ? "" : " on " + client);
      String ours = "LargeUpload.bodywork" + (client.isEmpty() ? "" : "On" + client) + " 256";
      all.add(new Comparison(work, ours, "bare copy", "LargeUpload.bareCopy 256"));
    }
    return all;
  }

  static List<Comparison> withItself() {
    List<Comparison> all = new ArrayList<>();
    all.addAll(growth("form fields", "Growth.fields ", 1, 10));
    all.addAll(growth("parts written", "Growth.parts ", 1, 10));
    all.addAll(growth("rows written", "Growth.rows ", 1, 100));
    all.addAll(growth("rows read lazily", "LazyReading.bodywork ", 1000, 1000));
    all.addAll(growth("parts read", "PartReading.bodywork ", 10, 10));
    all.add(
        new Comparison(
            "Upload 256 MiB", "LargeUpload.bodywork 256", "16 MiB", "LargeUpload.bodywork 16"));
    for (String body : List.of("form", "multipart")) {
      String name = "WholeCall." + body + "Bodywork";
      all.add(new Comparison("Two threads, " + body, name + "TwoThreads", "one thread", name));
    }
    String control = "WholeCall.formFeignForm";
    all.add(
        new Comparison("Two threads, feign-form", control + "TwoThreads", "one thread", control));
    return all;
  }

  private static Comparison of(String work, String prefix, String peer, String suffix) {
    return new Comparison(work, prefix + "Bodywork", peer, prefix + suffix);
  }

  private static List<Comparison> growth(String unit, String prefix, int parameter, int count) {
    return Stream.of(10, 100)
        .map(
            times ->
                new Comparison(
                    String.format(Locale.ROOT, "%,d %s", count * times, unit),
                    prefix + parameter * times,
                    String.format(Locale.ROOT, "%,d", count),
                    prefix + parameter))
        .toList();
  }
}
