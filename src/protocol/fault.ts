import { UserError, isOutOfMemory } from '../errors';
import type { Message, MessageCode } from '../messages/message';
import { type Fix, wordForEditor } from '../options/labels';
import { PARAMETER_NAMES, type ParameterName } from '../options/parameters';

/** Why a request could not be met. */
export interface Fault {
  code?: MessageCode;
  message: string;
  /** Changes of a parameter that would mend it, for buttons. */
  fixes: Fix[];
  /** The parameter at fault, or the one that settles it. */
  parameter?: ParameterName;
}

export type Reply<Value> = { value: Value } | { fault: Fault };

export function valueOf<Value>(reply: Reply<Value>): Value | undefined {
  return 'value' in reply ? reply.value : undefined;
}

/** What an error that is not one of ours says. */
export function causeOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function faultFrom(message: Message): Fault {
  return faultOf(new UserError(message));
}

/** Any error, as the editor words it. */
export function faultOf(error: unknown): Fault {
  if (error instanceof UserError) {
    const { detail } = error;
    const { text, fixes } = wordForEditor(detail);
    const option = error.option === 'frame' ? 'rolling' : error.option;
    const parameter = PARAMETER_NAMES.find((name) => name === option);
    return { code: detail.code, message: text, fixes, parameter };
  }
  if (error instanceof Error && error.name === 'AbortError') return faultFrom({ code: 'cancelled' });
  if (isOutOfMemory(error)) return faultFrom({ code: 'editorOutOfMemory' });
  return faultFrom({ code: 'editorUnexpected', cause: causeOf(error) });
}

export async function replyOf<Value>(work: () => Value | Promise<Value>): Promise<Reply<Value>> {
  try {
    return { value: await work() };
  } catch (error) {
    return { fault: faultOf(error) };
  }
}
