package dev.bodywork.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import com.fasterxml.jackson.module.kotlin.KotlinFeature;
import com.fasterxml.jackson.module.kotlin.KotlinModule;
import dev.bodywork.BodyCodec;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.KotlinClass;
import dev.bodywork.jackson.JacksonCodec;
import dev.bodywork.models.kt.Account;
import dev.bodywork.models.kt.Annotated;
import dev.bodywork.models.kt.Counter;
import dev.bodywork.models.kt.Flags;
import dev.bodywork.models.kt.Note;
import dev.bodywork.models.kt.Observed;
import dev.bodywork.models.kt.Order;
import dev.bodywork.models.kt.Paging;
import dev.bodywork.models.kt.Renamed;
import dev.bodywork.models.kt.Samples;
import dev.bodywork.models.kt.Scaled;
import dev.bodywork.models.kt.Settings;
import dev.bodywork.models.kt.Shelf;
import dev.bodywork.models.kt.ShopId;
import feign.codec.DecodeException;
import feign.codec.EncodeException;
import java.util.List;
import kotlin.jvm.JvmClassMappingKt;
import kotlin.reflect.KFunction;
import kotlin.reflect.full.KClasses;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class KotlinJsonTest extends OverJson {
  @ParameterizedTest
  @EnumSource
  void aDataClassGoesBothWays(Library library) {
    assertBothWays(
        library.codec,
        new Note("A", 0, List.of(), "r", "s"),
        "{'title':'A','stars':0,'tags':[],'remark':'r','slug':'s'}");
    assertBothWays(library.codec, new Renamed("Ann"), "{'full_name':'Ann'}");
  }

  @ParameterizedTest
  @EnumSource
  void whatIsMissingTakesItsDefaultAndANullDoesNot(Library library) {
    assertThat(read(library.codec, "{'page':1}", Paging.class)).isEqualTo(new Paging(1, 20));
    Note defaults = new Note("A", 3, List.of("new"), "none", "a");
    assertThat(read(library.codec, "{'title':'A','other':{'stars':1}}", Note.class))
        .isEqualTo(defaults);
    assertThat(((Note) read(library.codec, "{'title':'A','remark':null}", Note.class)).getRemark())
        .isNull();
    assertThat(
            read(
                library.codec,
                "{'first':{'title':'A'},'notes':[{'title':'A'}]}",
                Generics.of(Shelf.class, Note.class)))
        .isEqualTo(new Shelf<>(defaults, List.of(defaults)));
  }

  @ParameterizedTest
  @EnumSource
  void aPropertyThatIsNotNullableIsNeverNull(Library library) {
    for (String json : List.of("{}", "{'title':null}")) {
      assertThatThrownBy(() -> read(library.codec, json, Note.class))
          .isInstanceOf(DecodeException.class)
          .hasMessageContaining("title");
    }
    assertThatThrownBy(() -> read(library.codec, "{'theme':null}", Settings.class))
        .isInstanceOf(DecodeException.class)
        .hasMessageContaining("theme");
  }

  @ParameterizedTest
  @EnumSource
  void namesThatBeginWithIsAreKept(Library library) {
    Flags flags = new Flags(true, "yes", "v1");
    String json = "{'isOpen':true,'isDraft':'yes','eTag':'v1','open':'09:00'}";
    assertThat(read(library.codec, json, Flags.class)).isEqualTo(flags);
    assertThat(sent(library.codec, flags)).contains("\"isOpen\":true", "\"isDraft\":\"yes\"");
    assertRoundTrip(library.codec, flags);
  }

  @ParameterizedTest
  @EnumSource
  void aValueClassIsWhatItHolds(Library library) {
    assertBothWays(
        library.codec, Samples.order(), "{'shop':'7f','total':250,'tip':5,'partners':['a1']}");
    assertThat(read(library.codec, "{'shop':'7f'}", Order.class)).isEqualTo(Samples.plainOrder());
    assertBothWays(library.codec, Samples.shopId(), "'7f'");
    assertThatThrownBy(() -> read(library.codec, "{'shop':'7f','partners':['']}", Order.class))
        .hasStackTraceContaining("an id is never empty");
  }

  @ParameterizedTest
  @EnumSource
  void theBodyOfAClassIsRun(Library library) {
    Account account = (Account) read(library.codec, "{'name':'Ann'}", Account.class);
    assertThat(account.getVisits()).isEqualTo(7);
    assertThat(account.getGreeting()).isEqualTo("Hello, Ann");
    assertThat(
            ((Account) read(library.codec, "{'name':'Ann','visits':0}", Account.class)).getVisits())
        .isZero();
    assertThat(sent(library.codec, account)).contains("\"visits\":7").doesNotContain("delegate");
  }

  @ParameterizedTest
  @EnumSource
  void anUnsignedNumberIsExactOrRefused(Library library) {
    Counter large = Samples.counter(4_000_000_000L);
    if (library.isJackson()) {
      assertBothWays(library.codec, large, "{'hits':4000000000}");
    } else {
      assertThatThrownBy(() -> sent(library.codec, large))
          .isInstanceOf(EncodeException.class)
          .hasMessageMatching("(?s).*(unsigned|UInt).*");
    }
    assertThatThrownBy(() -> read(library.codec, "{'hits':-1}", Counter.class))
        .isInstanceOf(DecodeException.class);
  }

  @Test
  void gsonRefusesWhatItCannotBind() {
    BodyCodec gson = Library.GSON.codec;
    assertThat(((Scaled) read(gson, "{'size':2,'total':6}", Scaled.class)).getTotal()).isEqualTo(6);
    assertThatThrownBy(() -> read(gson, "{'total':6}", Scaled.class))
        .hasMessageContaining("Scaled.size is missing, and its default is out of reach");
    assertThatThrownBy(() -> sent(gson, new Observed()))
        .hasMessageContaining("Observed.level. Mark it @delegate:Transient");
  }

  @Test
  void theUsersOwnModulesComeFirst() {
    KotlinModule lenient =
        new KotlinModule.Builder().enable(KotlinFeature.NullIsSameAsDefault).build();
    BodyCodec own = new JacksonCodec(JacksonCodec.defaults().addModule(lenient).build());
    assertThat(read(own, "{'theme':null}", Settings.class)).isEqualTo(new Settings());

    SimpleModule texts =
        new SimpleModule().addSerializer(ShopId.class, ToStringSerializer.instance);
    assertSent(
        new JacksonCodec(JacksonCodec.defaults().addModule(texts).build()),
        Samples.shopId(),
        "'ShopId(hex=7f)'");
  }

  @Test
  void theMetadataIsReadAsKotlinsOwnReflectionReadsIt() {
    for (Class<?> type :
        List.of(
            Note.class, Flags.class, Order.class, Account.class, Annotated.class, Scaled.class)) {
      KFunction<?> primary = KClasses.getPrimaryConstructor(JvmClassMappingKt.getKotlinClass(type));
      assertThat(KotlinClass.of(type).parameters())
          .map(each -> List.<Object>of(each.name(), each.hasDefault(), each.takesNull()))
          .isEqualTo(
              primary.getParameters().stream()
                  .map(
                      each ->
                          List.<Object>of(
                              each.getName(), each.isOptional(), each.getType().isMarkedNullable()))
                  .toList());
    }
  }
}
