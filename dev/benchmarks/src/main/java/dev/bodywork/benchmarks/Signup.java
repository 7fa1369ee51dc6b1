package dev.bodywork.benchmarks;

import java.util.LinkedHashMap;
import java.util.Map;

/** Ten fields, some of which need escaping. They are not final, as feign-form skips such fields. */
public final class Signup {
  public String name = "Zoë Example";
  public String email = "zoe+news@example.org";
  public String street = "12 Long Lane, Flat 3";
  public String city = "Springfield";
  public String zip = "90210";
  public String country = "NZ";
  public String phone = "+64 9 555 0100";
  public String plan = "annual";
  public String token = "9f86d081884c7d659a2feaa0c55ad015";
  public String note = "Ring twice & wait";

  Map<String, String> asMap() {
    Map<String, String> fields = new LinkedHashMap<>();
    fields.put("name", name);
    fields.put("email", email);
    fields.put("street", street);
    fields.put("city", city);
    fields.put("zip", zip);
    fields.put("country", country);
    fields.put("phone", phone);
    fields.put("plan", plan);
    fields.put("token", token);
    fields.put("note", note);
    return fields;
  }
}
