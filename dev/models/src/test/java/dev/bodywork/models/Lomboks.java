package dev.bodywork.models;

import lombok.AllArgsConstructor;
import lombok.Builder;
import lombok.Data;
import lombok.EqualsAndHashCode;
import lombok.Getter;
import lombok.NoArgsConstructor;
import lombok.ToString;
import lombok.Value;
import lombok.extern.jackson.Jacksonized;

/** Classes whose accessors Lombok writes. */
public final class Lomboks {
  private Lomboks() {}

  @Data
  @NoArgsConstructor
  @AllArgsConstructor(staticName = "of")
  public static class Repo {
    private String name;
    private String eTag;
    private boolean isFork;
    private Boolean isPrivate;
    private int xCoord;
  }

  @Getter
  @ToString
  @EqualsAndHashCode
  @NoArgsConstructor
  @AllArgsConstructor(staticName = "of")
  public static class ReadOnly {
    private String eTag;
    private boolean isFork;
  }

  @Value
  public static class Frozen {
    String eTag;
    boolean isFork;
  }

  @Value
  @Builder
  @Jacksonized
  public static class Built {
    String eTag;
    boolean isFork;
  }
}
