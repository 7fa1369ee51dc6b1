package dev.bodywork.spring.existing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import dev.bodywork.spring.existing.Models.Colour;
import dev.bodywork.spring.existing.Models.Flagged;
import dev.bodywork.spring.existing.Models.Holder;
import dev.bodywork.spring.existing.Models.Item;
import dev.bodywork.spring.existing.Models.Money;
import dev.bodywork.spring.existing.Models.Order;
import dev.bodywork.spring.existing.Models.Search;
import dev.bodywork.spring.existing.Models.Upload;
import feign.Capability;
import feign.Contract;
import feign.MethodMetadata;
import feign.Param;
import feign.QueryMapEncoder;
import feign.RequestLine;
import feign.ResponseInterceptor;
import feign.Retryer;
import feign.codec.Decoder;
import feign.codec.Encoder;
import feign.codec.ErrorDecoder;
import feign.querymap.FieldQueryMapEncoder;
import java.io.IOException;
import java.lang.annotation.Annotation;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.cloud.openfeign.AnnotatedParameterProcessor;
import org.springframework.cloud.openfeign.FallbackFactory;
import org.springframework.cloud.openfeign.FeignBuilderCustomizer;
import org.springframework.cloud.openfeign.FeignClient;
import org.springframework.cloud.openfeign.FeignFormatterRegistrar;
import org.springframework.cloud.openfeign.SpringQueryMap;
import org.springframework.cloud.openfeign.support.AbstractFormWriter;
import org.springframework.cloud.openfeign.support.HttpMessageConverterCustomizer;
import org.springframework.cloud.openfeign.support.SpringMvcContract;
import org.springframework.context.annotation.Bean;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.format.support.DefaultFormattingConversionService;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.http.converter.AbstractHttpMessageConverter;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.StringHttpMessageConverter;
import org.springframework.http.converter.json.GsonHttpMessageConverter;
import org.springframework.util.ClassUtils;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.multipart.MultipartFile;

/** One interface, on a client for each of Spring Cloud OpenFeign's extension points. */
public interface Customised {
  @PostMapping("/c")
  Order order(Order order);

  @PostMapping(path = "/c", consumes = Reply.JSON)
  ResponseEntity<List<Order>> orders(List<Order> orders);

  @PostMapping(path = "/c", consumes = "text/x-order")
  Optional<Order> ownType(Order order);

  @PostMapping(path = "/c", consumes = "text/plain")
  String text(String text);

  @PostMapping(path = "/c", consumes = Reply.JSON)
  String bytes(byte[] bytes);

  @PostMapping(path = "/c", consumes = Bodies.FORM)
  String form(Map<String, ?> fields);

  @PostMapping(path = "/c", consumes = Bodies.MULTIPART)
  String parts(@RequestPart Search search, @RequestPart MultipartFile doc);

  @PostMapping(path = "/c", consumes = Bodies.MULTIPART)
  String partBean(Holder parts);

  @PostMapping("/c")
  String numbers(@RequestPart List<Integer> ids, @RequestPart Colour colour);

  @GetMapping("/c/{price}")
  String values(
      @PathVariable Money price,
      @RequestParam @DateTimeFormat(pattern = "yyyy") LocalDate year,
      @RequestParam BigDecimal sum,
      @RequestParam String text,
      @RequestHeader("X-Month") YearMonth month);

  @GetMapping("/c")
  String query(@SpringQueryMap Object query);

  @FeignClient(name = "converter", url = "${url}", configuration = OwnConverter.class)
  interface WithConverter extends Customised {}

  @FeignClient(name = "mapper", url = "${url}", configuration = OwnMapper.class)
  interface WithMapper extends Customised {}

  @FeignClient(name = "writer", url = "${url}", configuration = OwnWriter.class)
  interface WithWriter extends Customised {}

  @FeignClient(name = "formatters", url = "${url}", configuration = OwnFormatters.class)
  interface WithFormatters extends Customised {}

  @FeignClient(name = "contract", url = "${url}", configuration = OwnContract.class)
  interface WithContract extends Customised {}

  @FeignClient(name = "coders", url = "${url}", configuration = OwnCoders.class)
  interface WithCoders extends Customised {}

  @FeignClient(
      name = "hooks",
      url = "${url}",
      configuration = OwnHooks.class,
      fallbackFactory = Fallbacks.class)
  interface WithHooks extends Customised {
    @GetMapping("/c")
    String tagged(@Tag("tag") String tag, @Tag("day") LocalDate day);
  }

  /** Makes a parameter a query value in capitals. */
  @Retention(RetentionPolicy.RUNTIME)
  @interface Tag {
    String value();
  }

  /** With Feign's own annotations. */
  @FeignClient(name = "native", url = "${url}", configuration = NativeContract.class)
  interface Native {
    @RequestLine("POST /n/{id}?q={q}")
    Item post(@Param("id") int id, @Param("q") String q, Item item);
  }

  static void use(Run run) {
    for (Class<? extends Customised> type :
        List.of(
            WithConverter.class,
            WithMapper.class,
            WithWriter.class,
            WithFormatters.class,
            WithContract.class,
            WithCoders.class,
            WithHooks.class)) {
      use(run, run.client(type));
    }
    run.client(WithHooks.class).tagged("a b", Queries.DAY);
    Native api = run.client(Native.class);
    run.answer("item", Reply.json(Replies.ITEM));
    api.post(1, "a b", new Item("k", 1));
  }

  private static void use(Run run, Customised api) {
    api.text("café");
    api.bytes(new byte[] {'1'});
    api.form(Map.of("q", "k"));
    api.parts(new Search("k", null), new Upload("doc", "1.txt", "text/plain", "one"));
    api.partBean(new Holder(new Search("k", null)));
    api.numbers(List.of(1, 2), Colour.RED);
    api.values(new Money(150), Queries.DAY, new BigDecimal("1.5"), " k ", YearMonth.of(2023, 12));
    api.query(new Flagged());
    api.query(new Search("a b", null));
    Order order = new Order("A1", "hidden");
    String json = "{\"order_no\":\"B2\",\"orderNo\":\"C3\"}";
    run.answer("order", Reply.json(json));
    api.order(order);
    run.answer("orders", Reply.json("[" + json + "]"));
    api.orders(List.of(order));
    run.answer("own type", Reply.of(200, "text/x-order", json));
    api.ownType(order);
    run.answer("busy once", Reply.of(504, null, "", "Retry-After", "0"), Reply.json(json));
    api.order(order);
    run.answer("409", Reply.of(409, "text/plain", "taken"));
    api.order(order);
  }

  /** Renames one property, hides the other, and adds a header. */
  final class OrderConverter extends AbstractHttpMessageConverter<Order> {
    OrderConverter() {
      super(MediaType.APPLICATION_JSON, MediaType.valueOf("text/x-order"));
    }

    @Override
    protected boolean supports(Class<?> type) {
      return type == Order.class;
    }

    @Override
    protected Order readInternal(Class<? extends Order> type, HttpInputMessage in)
        throws IOException {
      Map<?, ?> members =
          new Gson().fromJson(new String(in.getBody().readAllBytes(), UTF_8), Map.class);
      return new Order((String) members.get("order_no"), null);
    }

    @Override
    protected void addDefaultHeaders(HttpHeaders headers, Order order, MediaType type)
        throws IOException {
      super.addDefaultHeaders(headers, order, type);
      headers.set("X-Order", order.orderNo());
    }

    @Override
    protected void writeInternal(Order order, HttpOutputMessage out) throws IOException {
      out.getBody().write(new Gson().toJson(Map.of("order_no", order.orderNo())).getBytes(UTF_8));
    }
  }

  /** Gives one client these converters first, in the way that its Boot has for it. */
  static BeanFactoryPostProcessor converters(HttpMessageConverter<?>... own) {
    String boot3 = "org.springframework.boot.autoconfigure.http.HttpMessageConverters";
    return beans -> {
      if (ClassUtils.isPresent(boot3, null)) {
        RootBeanDefinition definition =
            new RootBeanDefinition(ClassUtils.resolveClassName(boot3, null));
        List<Object> all = new ArrayList<>(List.of(own));
        all.addAll(
            BeanFactoryUtils.beansOfTypeIncludingAncestors(
                    (ListableBeanFactory) beans.getParentBeanFactory(), HttpMessageConverter.class)
                .values());
        definition.getConstructorArgumentValues().addIndexedArgumentValue(0, all);
        definition.setPrimary(true);
        ((BeanDefinitionRegistry) beans).registerBeanDefinition("ownConverters", definition);
      } else {
        HttpMessageConverterCustomizer first = list -> list.addAll(0, List.of(own));
        beans.registerSingleton("ownConverters", first);
      }
    };
  }

  class OwnConverter {
    @Bean
    static BeanFactoryPostProcessor orders() {
      return converters(new OrderConverter(), new StringHttpMessageConverter(ISO_8859_1));
    }
  }

  class OwnMapper {
    @Bean
    static BeanFactoryPostProcessor snakeCase() {
      return converters(
          new GsonHttpMessageConverter(
              new GsonBuilder()
                  .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
                  .create()));
    }
  }

  class OwnWriter {
    @Bean
    AbstractFormWriter searches() {
      return new AbstractFormWriter() {
        @Override
        protected MediaType getContentType() {
          return MediaType.APPLICATION_XML;
        }

        @Override
        protected String writeAsString(Object value) {
          return "<é>" + value + "</é>";
        }
      };
    }
  }

  class OwnFormatters {
    @Bean
    FeignFormatterRegistrar formats() {
      return registry -> {
        registry.addConverter(Money.class, String.class, money -> money.cents() + "c");
        registry.addConverter(BigDecimal.class, String.class, sum -> sum.setScale(3).toString());
        registry.addConverter(String.class, String.class, String::strip);
        registry.addConverter(YearMonth.class, String.class, month -> month.getMonth().name());
      };
    }
  }

  class OwnContract {
    @Bean
    Contract contract() {
      DefaultFormattingConversionService service = new DefaultFormattingConversionService();
      new OwnFormatters().formats().registerFormatters(service);
      service.addConverter(LocalDate.class, String.class, day -> "day" + day.getDayOfYear());
      return new SpringMvcContract(List.of(), service);
    }
  }

  class NativeContract {
    @Bean
    @SuppressWarnings("deprecation") // The class that replaces it is not in Feign 13.6.
    Contract contract() {
      return new Contract.Default();
    }
  }

  class OwnCoders {
    @Bean
    Encoder encoder() {
      return (body, type, template) -> {
        Object values = body instanceof Map<?, ?> fields ? new TreeMap<>(fields).values() : body;
        template.header("X-Type", type.getTypeName()).body(Text.of(values));
      };
    }

    @Bean
    Decoder decoder() {
      return (reply, type) -> {
        String text = new String(reply.body().asInputStream().readAllBytes(), UTF_8);
        return type == String.class
            ? "decoded " + text
            : type == Order.class ? new Order(text, null) : null;
      };
    }

    @Bean
    QueryMapEncoder queries() {
      return new FieldQueryMapEncoder();
    }
  }

  class OwnHooks {
    @Bean
    Retryer retryer() {
      return new Retryer.Default(1, 1, 2);
    }

    @Bean
    ErrorDecoder errors() {
      ErrorDecoder stock = new ErrorDecoder.Default();
      return (method, reply) ->
          reply.status() == 409
              ? new IllegalStateException(
                  method + " " + reply.request().requestTemplate().feignTarget().name())
              : stock.decode(method, reply);
    }

    @Bean
    ResponseInterceptor exclaiming() {
      return (context, chain) -> {
        Object result = chain.next(context);
        return result instanceof String text ? text + "!" : result;
      };
    }

    @Bean
    AnnotatedParameterProcessor tags() {
      return new AnnotatedParameterProcessor() {
        @Override
        public Class<Tag> getAnnotationType() {
          return Tag.class;
        }

        @Override
        public boolean processArgument(
            AnnotatedParameterContext context, Annotation tag, Method method) {
          String name = ((Tag) tag).value();
          MethodMetadata data = context.getMethodMetadata();
          context.setParameterName(name);
          data.template().query(name, "{" + name + "}");
          data.indexToExpander()
              .put(context.getParameterIndex(), value -> value.toString().toUpperCase(Locale.ROOT));
          return true;
        }
      };
    }

    @Bean
    Capability counting() {
      return new Counting();
    }

    @Bean
    FeignBuilderCustomizer customizer() {
      return builder -> builder.requestInterceptor(template -> template.query("key", "a b"));
    }
  }

  final class Counting implements Capability {
    @Override
    public Encoder enrich(Encoder encoder) {
      return (body, type, template) -> {
        encoder.encode(body, type, template);
        template.header("X-Encoded", "yes");
      };
    }
  }

  /** Used where there is a circuit breaker. */
  final class Fallbacks implements FallbackFactory<WithHooks> {
    @Override
    public WithHooks create(Throwable cause) {
      return (WithHooks)
          Proxy.newProxyInstance(
              getClass().getClassLoader(),
              new Class<?>[] {WithHooks.class},
              (proxy, method, arguments) -> {
                throw new IllegalStateException("fell back from " + Text.ofFailure(cause));
              });
    }
  }
}
