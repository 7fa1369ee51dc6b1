package dev.bodywork.spring.existing;

import java.util.List;
import org.springframework.web.bind.annotation.GetMapping;

/** The generic parent of a client. */
interface Resources<T> {
  @GetMapping("/r")
  T inherited();

  @GetMapping("/r")
  List<T> inheritedList();
}
