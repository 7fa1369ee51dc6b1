package dev.bodywork.jaxb;

import dev.bodywork.internal.model.Generics;
import dev.bodywork.jaxb.Layout.Slot;
import jakarta.xml.bind.JAXBContext;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.namespace.QName;
import org.glassfish.jaxb.core.v2.model.core.ID;
import org.glassfish.jaxb.runtime.api.JAXBRIContext;
import org.glassfish.jaxb.runtime.v2.model.runtime.RuntimeArrayInfo;
import org.glassfish.jaxb.runtime.v2.model.runtime.RuntimeAttributePropertyInfo;
import org.glassfish.jaxb.runtime.v2.model.runtime.RuntimeClassInfo;
import org.glassfish.jaxb.runtime.v2.model.runtime.RuntimeElement;
import org.glassfish.jaxb.runtime.v2.model.runtime.RuntimeElementInfo;
import org.glassfish.jaxb.runtime.v2.model.runtime.RuntimeElementPropertyInfo;
import org.glassfish.jaxb.runtime.v2.model.runtime.RuntimeLeafInfo;
import org.glassfish.jaxb.runtime.v2.model.runtime.RuntimeMapPropertyInfo;
import org.glassfish.jaxb.runtime.v2.model.runtime.RuntimeNonElement;
import org.glassfish.jaxb.runtime.v2.model.runtime.RuntimePropertyInfo;
import org.glassfish.jaxb.runtime.v2.model.runtime.RuntimeReferencePropertyInfo;
import org.glassfish.jaxb.runtime.v2.model.runtime.RuntimeTypeInfoSet;
import org.glassfish.jaxb.runtime.v2.model.runtime.RuntimeTypeRef;
import org.glassfish.jaxb.runtime.v2.model.runtime.RuntimeValuePropertyInfo;
import org.glassfish.jaxb.runtime.v2.runtime.JAXBContextImpl;
import org.glassfish.jaxb.runtime.v2.runtime.JaxBeanInfo;
import org.jspecify.annotations.Nullable;

/** The layout of each type that a context binds, taken from JAXB's own account of them. */
final class Model {
  private final JAXBContextImpl context;
  private final Map<RuntimeNonElement, Layout> layouts = new HashMap<>();
  private final Map<Type, Layout> byType = new HashMap<>();
  private final Map<QName, Slot> roots = new HashMap<>();
  private final PropertyRules rules = new PropertyRules();

  Model(JAXBContext context) {
    this.context = (JAXBContextImpl) context;
    RuntimeTypeInfoSet types = this.context.getRuntimeTypeInfoSet();
    types.builtins().forEach((type, info) -> byType.put(type, layout(info)));
    types.enums().forEach((type, info) -> byType.put(type, layout(info)));
    types.arrays().forEach((type, info) -> byType.put(type, layout(info)));
    types.beans().forEach((type, info) -> byType.put(type, layout(info)));
    byType.put(Object.class, layout(types.getAnyTypeInfo()));
    for (RuntimeClassInfo bean : types.beans().values()) {
      rules.add(bean.getClazz(), properties(bean));
      if (bean.isElement()) {
        roots.put(bean.getElementName(), Slot.of(layout(bean), true));
      }
    }
    for (RuntimeElementInfo element : types.getAllElements()) {
      if (element.getScope() == null) {
        roots.put(element.getElementName(), slot(element, true));
      }
    }
  }

  PropertyRules rules() {
    return rules;
  }

  @Nullable Layout of(Class<?> type) {
    return byType.get(type);
  }

  /** The layout that an {@code xsi:type} names. */
  @Nullable Layout ofTypeName(QName name) {
    JaxBeanInfo<?> type = context.getGlobalType(name);
    return type == null ? null : of(type.jaxbType);
  }

  /** The slot of an element that may stand as a root. */
  @Nullable Slot root(QName name) {
    return roots.get(name);
  }

  /** Whether the user has told JAXB to look for a child in its parent's namespace too. */
  boolean bendsNamespaces() {
    Boolean set = context.backupWithParentNamespace;
    return set != null ? set : Boolean.getBoolean(JAXBRIContext.BACKUP_WITH_PARENT_NAMESPACE);
  }

  private Layout layout(RuntimeNonElement type) {
    Layout layout = layouts.get(type);
    if (layout != null) {
      return layout;
    }
    layout = new Layout(Generics.raw(type.getType()));
    layouts.put(type, layout);
    if (type instanceof RuntimeLeafInfo) {
      layout.text = Slot.of(new Scalar(layout.type), false);
    } else if (type instanceof RuntimeArrayInfo array) {
      layout.elements.add(new QName("item"), Slot.of(layout(array.getItemType()), true));
    } else if (type instanceof RuntimeClassInfo bean) {
      layout.takesAnyAttribute = bean.hasAttributeWildcard();
      for (RuntimePropertyInfo property : properties(bean)) {
        add(property, layout);
      }
    } else {
      layout.isOpen = true;
      layout.takesAnyAttribute = true;
    }
    return layout;
  }

  private void add(RuntimePropertyInfo property, Layout owner) {
    if (property instanceof RuntimeAttributePropertyInfo attribute) {
      owner.attributes.add(attribute.getXmlName(), text(property, attribute.getTarget()));
    } else if (property instanceof RuntimeValuePropertyInfo value) {
      owner.text = text(property, value.getTarget());
    } else if (property instanceof RuntimeElementPropertyInfo element) {
      Layout parent = wrapper(owner, element.getXmlName());
      for (RuntimeTypeRef type : element.getTypes()) {
        parent.elements.add(type.getTagName(), slot(element, type));
      }
    } else if (property instanceof RuntimeReferencePropertyInfo reference) {
      Layout parent = wrapper(owner, reference.getXmlName());
      parent.isOpen |= reference.isMixed() || reference.getWildcard() != null;
      parent.bindsKnownElements |=
          reference.getWildcard() != null && reference.getWildcard().allowTypedObject;
      for (RuntimeElement element : reference.getElements()) {
        parent.elements.add(element.getElementName(), slot(element, reference.isCollection()));
      }
    } else if (property instanceof RuntimeMapPropertyInfo map) {
      Layout entry = new Layout(Map.Entry.class);
      entry.elements.add(new QName("key"), Slot.of(layout(map.getKeyType()), false));
      entry.elements.add(new QName("value"), Slot.of(layout(map.getValueType()), false));
      wrapper(owner, map.getXmlName()).elements.add(new QName("entry"), Slot.of(entry, true));
    }
  }

  private static Layout wrapper(Layout owner, @Nullable QName name) {
    if (name == null) {
      return owner;
    }
    Layout wrapper = new Layout(List.class);
    owner.elements.add(name, Slot.of(wrapper, false));
    return wrapper;
  }

  private Slot slot(RuntimeElement element, boolean repeats) {
    if (element instanceof RuntimeElementInfo declared) {
      Slot own = slot(declared.getProperty(), declared.getProperty().getTypes().get(0));
      return new Slot(own.layout(), null, repeats, true, own.hasDefault());
    }
    return Slot.of(layout((RuntimeClassInfo) element), repeats);
  }

  private Slot slot(RuntimeElementPropertyInfo property, RuntimeTypeRef type) {
    boolean isWords = property.isValueList();
    Layout layout;
    if (isWords || property.id() == ID.IDREF || PropertyRules.isOptionalText(property)) {
      layout = new Layout(String.class);
      layout.text = Slot.of(scalar(property, type.getTarget()), isWords);
    } else {
      layout = layout(type.getTarget());
    }
    boolean repeats = property.isCollection() && !isWords;
    boolean takesNil = type.isNillable() || context.allNillable;
    return new Slot(layout, null, repeats, takesNil, type.getDefaultValue() != null);
  }

  private static Slot text(RuntimePropertyInfo property, RuntimeNonElement target) {
    return Slot.of(scalar(property, target), property.isCollection());
  }

  private static Scalar scalar(RuntimePropertyInfo property, RuntimeNonElement target) {
    if (property.id() == ID.IDREF) {
      return new Scalar(String.class);
    } else if (PropertyRules.isOptionalText(property)) {
      return new Scalar(OptionalAccess.contentOf(property.getRawType()));
    } else if (target instanceof RuntimeClassInfo bean) {
      for (RuntimePropertyInfo each : properties(bean)) {
        if (each instanceof RuntimeValuePropertyInfo value && !value.isCollection()) {
          return scalar(value, value.getTarget());
        }
      }
    }
    return new Scalar(Generics.raw(target.getType()));
  }

  /** Inherited ones come first. */
  private static List<RuntimePropertyInfo> properties(RuntimeClassInfo bean) {
    List<RuntimePropertyInfo> all = new ArrayList<>();
    for (RuntimeClassInfo each = bean; each != null; each = each.getBaseClass()) {
      all.addAll(0, each.getProperties());
    }
    return all;
  }
}
