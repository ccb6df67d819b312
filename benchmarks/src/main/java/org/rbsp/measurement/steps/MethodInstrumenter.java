package org.rbsp.measurement.steps;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_void;

import java.lang.classfile.Attributes;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.CodeModel;
import java.lang.classfile.Label;
import java.lang.classfile.Opcode;
import java.lang.classfile.attribute.StackMapTableAttribute;
import java.lang.classfile.instruction.BranchInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.classfile.instruction.LabelTarget;
import java.lang.classfile.instruction.NewMultiArrayInstruction;
import java.lang.classfile.instruction.NewPrimitiveArrayInstruction;
import java.lang.classfile.instruction.NewReferenceArrayInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.MethodTypeDesc;
import java.util.HashSet;
import java.util.Set;
import org.rbsp.model.GcOverheadGuard;

/**
 * Inserts counter updates into the bytecode of one method. A bounded number of instructions runs
 * between two updates, so the count has the order of the running time.
 */
final class MethodInstrumenter {
  private static final ClassDesc COUNTER = ClassDesc.of(StepCounter.class.getName());
  private static final ClassDesc HEAP_CHECK = ClassDesc.of(GcOverheadGuard.class.getName());
  private static final MethodTypeDesc ADD_TYPE = MethodTypeDesc.of(CD_void, CD_int);

  private MethodInstrumenter() {}

  /** Copies {@code code} to {@code builder}. Its entry is a step only if {@code countsEntry}. */
  static void instrument(CodeModel code, CodeBuilder builder, boolean countsEntry) {
    if (countsEntry) {
      addToCounter(builder.iconst_1());
    }
    Set<Label> precedingLabels = new HashSet<>();
    for (CodeElement element : code) {
      switch (element) {
        case LabelTarget target -> precedingLabels.add(target.label());
        case BranchInstruction branch when precedingLabels.contains(branch.target()) ->
            addToCounter(builder.iconst_1());
        case NewPrimitiveArrayInstruction _, NewReferenceArrayInstruction _ ->
            addToCounter(builder.dup());
        case InvokeInstruction call when isHeapCheck(call) -> {
          // Removed, because its work depends on when the garbage collector ran.
          continue;
        }
        case InvokeInstruction call
            when call.owner().name().equalsString("java/lang/System")
                && call.name().equalsString("arraycopy") ->
            addToCounter(builder.dup());
        case InvokeInstruction call
            when call.owner().asSymbol().isArray() && call.name().equalsString("clone") ->
            addToCounter(builder.dup().arraylength());
        default -> {}
      }
      builder.with(element);
      if (element instanceof NewMultiArrayInstruction) {
        builder.dup().invokestatic(COUNTER, "addElements", MethodTypeDesc.of(CD_void, CD_Object));
      }
    }
    // The updates leave the operand stack unchanged, so the frames stay valid. Computing new ones
    // would require the class hierarchy, which is incomplete if an optional library is absent.
    code.findAttribute(Attributes.stackMapTable())
        .ifPresent(frames -> builder.with(StackMapTableAttribute.of(frames.entries())));
  }

  /** Matches by class and signature, which the compiler keeps in step with any renaming. */
  private static boolean isHeapCheck(InvokeInstruction call) {
    return call.opcode() == Opcode.INVOKESTATIC
        && call.owner().asSymbol().equals(HEAP_CHECK)
        && call.typeSymbol().equals(ConstantDescs.MTD_void);
  }

  /** Emits the call that pops an {@code int} and adds it to the counter. */
  private static void addToCounter(CodeBuilder builder) {
    builder.invokestatic(COUNTER, "add", ADD_TYPE);
  }
}
