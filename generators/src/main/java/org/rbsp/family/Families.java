package org.rbsp.family;

import com.google.common.collect.Lists;
import java.util.List;
import org.rbsp.algorithm.ServiceLookup;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;
import org.rbsp.number.Internal;

/** Looks up the families on the class path and, for a caller in a plug-in, those of plug-ins. */
public final class Families {
  private static final List<Family> ON_CLASS_PATH = ServiceLookup.load(Family.class, Family::name);

  private Families() {}

  /**
   * Returns the family called {@code name}, or throws an {@link InputException} that suggests the
   * closest name.
   */
  public static Family named(String name) {
    return named(name, ServiceLookup.loadForCaller(Family.class, Family::name, ON_CLASS_PATH));
  }

  @Internal
  public static Family named(String name, List<Family> families) {
    return families.stream()
        .filter(family -> OptionNames.areEquivalent(family.name(), name))
        .findFirst()
        .orElseThrow(() ->
            OptionNames.createUnknownNameException(
                "family", name, Lists.transform(families, Family::name)));
  }

  /** Returns all families, sorted by name. */
  public static List<Family> all() {
    return ON_CLASS_PATH;
  }
}
