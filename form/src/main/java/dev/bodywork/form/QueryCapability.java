package dev.bodywork.form;

import dev.bodywork.Codecs;
import dev.bodywork.form.internal.Rules;
import dev.bodywork.internal.plan.MethodPlan;
import feign.Capability;
import feign.Contract;
import feign.MethodMetadata;
import feign.QueryMapEncoder;
import feign.codec.Encoder;
import java.util.List;

/**
 * Applies the form rules to the query. It rewrites arguments before Feign sees them, because an
 * expander cannot turn an array into several values, and a map never reaches a query map encoder.
 */
record QueryCapability(Rules rules, Codecs codecs) implements Capability {

  @Override
  public Contract enrich(Contract contract) {
    return target -> {
      List<MethodMetadata> methods = contract.parseAndValidateMetadata(target);
      for (MethodMetadata method : methods) {
        MethodPlan plan = MethodPlan.find(method);
        if (plan != null) {
          plan.rewriteArguments(() -> new ArgumentRewrites(method, rules, codecs).byIndex());
        }
      }
      return methods;
    };
  }

  @Override
  public Encoder enrich(Encoder encoder) {
    return rules.nullsAsEmpty() ? new NullFields(encoder, codecs) : encoder;
  }

  @Override
  public QueryMapEncoder enrich(QueryMapEncoder encoder) {
    return value ->
        value instanceof QueryValues.Pending pending
            ? pending.encode(encoder)
            : encoder.encode(value);
  }
}
