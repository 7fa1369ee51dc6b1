package dev.bodywork.tck;

import dev.bodywork.BodyCodec;
import dev.bodywork.Content;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.WriteContext;
import dev.bodywork.tck.Samples.Item;
import dev.bodywork.tck.Samples.ItemBean;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;

/** The JSON codec beside a multipart codec under test. It writes any sample, and reads items. */
final class PartJsonCodec implements BodyCodec {
  @Override
  public List<MediaType> mediaTypes() {
    return List.of(MediaType.JSON);
  }

  @Override
  public Payload write(Object value, Type type, WriteContext context) {
    return Payload.of(new JsonOracle().write(Trees.of(value)), context.mediaType());
  }

  @Override
  public Object read(Content content, Type type) throws IOException {
    return itemsOf(new JsonOracle().parse(content.utf8().readAllBytes(), MediaType.JSON), type);
  }

  private static Object itemsOf(Object tree, Type type) {
    if (tree instanceof List<?> list) {
      Type element = ((ParameterizedType) type).getActualTypeArguments()[0];
      return list.stream().map(each -> itemsOf(each, element)).toList();
    }
    Map<?, ?> members = (Map<?, ?>) tree;
    String sku = String.valueOf(members.get("sku"));
    int quantity = Integer.parseInt(String.valueOf(members.get("quantity")));
    return type == Item.class ? new Item(sku, quantity) : ItemBean.of(sku, quantity);
  }
}
