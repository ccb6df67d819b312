package org.rbsp.measurement.steps;

import com.google.common.collect.Streams;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeModel;
import java.lang.classfile.MethodModel;
import java.lang.classfile.constantpool.ClassEntry;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.lang.reflect.AccessFlag;
import java.security.ProtectionDomain;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Instruments every class in which an algorithm can spend time, and records any reason why the
 * count is incomplete. Classes are retransformed after loading, never during it: the class-file API
 * uses {@code java.util}, and could need the very class that is being loaded.
 */
final class ClassInstrumenter implements ClassFileTransformer {
  static final String NATIVE_CODE_REASON = "part of the work is done in native code";

  private static final ClassFile CLASS_FILE =
      ClassFile.of(
          ClassFile.StackMapsOption.DROP_STACK_MAPS,
          ClassFile.ShortJumpsOption.FAIL_ON_SHORT_JUMPS);

  /** Holds the loops of {@code Arrays.hashCode} and {@code equals}. Only its loops are steps. */
  private static final String ARRAYS_SUPPORT = "jdk.internal.util.ArraysSupport";

  private static final Pattern COUNTED_JDK_CLASSES =
      Pattern.compile(
          "java\\.math\\.|java\\.util\\.(?!jar\\.|zip\\.)|" + Pattern.quote(ARRAYS_SUPPORT));

  /** The JDK's tools, the agent, and the JSON library of the worker protocol. */
  private static final Pattern EXCLUDED_CLASSES =
      Pattern.compile(
          "jdk\\.|tools\\.jackson\\.|"
              + Pattern.quote(ClassInstrumenter.class.getPackageName() + "."));

  private final Instrumentation instrumentation;
  private final Set<Class<?>> visitedClasses = new HashSet<>();
  private @Nullable String incompleteReason;

  ClassInstrumenter(Instrumentation instrumentation) {
    this.instrumentation = instrumentation;
    instrumentation.addTransformer(this, true);
  }

  /** Returns the reason why a count would miss some of the work, if there is one. */
  Optional<String> getIncompleteReason() {
    return Optional.ofNullable(incompleteReason);
  }

  /** Instruments the classes loaded since the last call. Returns false if there are none. */
  @CanIgnoreReturnValue
  boolean instrumentNewClasses() {
    Class<?>[] newClasses =
        Arrays.stream(instrumentation.getAllLoadedClasses())
            .filter(type ->
                visitedClasses.add(type)
                    && instrumentation.isModifiableClass(type)
                    && isCounted(type))
            .toArray(Class<?>[]::new);
    try {
      instrumentation.retransformClasses(newClasses);
    } catch (UnmodifiableClassException | LinkageError e) {
      incompleteReason = "a class cannot be instrumented: " + e;
    }
    return newClasses.length > 0;
  }

  private static boolean isCounted(Class<?> type) {
    return type.getClassLoader() == null
        ? COUNTED_JDK_CLASSES.matcher(type.getName()).lookingAt()
        : !EXCLUDED_CLASSES.matcher(type.getName()).lookingAt();
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> loadedClass,
      ProtectionDomain domain,
      byte[] bytecode) {
    if (loadedClass == null || !isCounted(loadedClass)) {
      return null;
    }
    try {
      ClassModel model = CLASS_FILE.parse(bytecode);
      if (loader != null && callsNativeCode(model)) {
        incompleteReason = NATIVE_CODE_REASON;
      }
      return CLASS_FILE.transformClass(
          model,
          ClassTransform.transformingMethods((method, element) -> {
            if (element instanceof CodeModel code) {
              boolean countsEntry =
                  !loadedClass.getName().equals(ARRAYS_SUPPORT)
                      && !isIntrinsic(code.parent().orElseThrow());
              method.withCode(builder -> MethodInstrumenter.instrument(code, builder, countsEntry));
            } else {
              method.with(element);
            }
          }));
    } catch (RuntimeException | LinkageError e) {
      incompleteReason = name + " cannot be instrumented: " + e;
      return null;
    }
  }

  /** Detects both JNI and the foreign function API. */
  private static boolean callsNativeCode(ClassModel model) {
    return model.methods().stream().anyMatch(method -> method.flags().has(AccessFlag.NATIVE))
        || Streams.stream(model.constantPool())
            .anyMatch(entry ->
                entry instanceof ClassEntry type
                    && type.name().equalsString("java/lang/foreign/Linker"));
  }

  /** The JIT compiler may replace a call of an intrinsic, which would remove its counter update. */
  private static boolean isIntrinsic(MethodModel method) {
    return method.findAttribute(Attributes.runtimeVisibleAnnotations()).stream()
        .flatMap(attribute -> attribute.annotations().stream())
        .anyMatch(
            annotation -> annotation.classSymbol().displayName().equals("IntrinsicCandidate"));
  }
}
