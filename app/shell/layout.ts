import { create } from 'zustand';

const KEY = 'retrace-layout-1';

function wasDetailed(): boolean {
  try {
    return localStorage.getItem(KEY) === 'detailed';
  } catch {
    return false;
  }
}

/** Whether the user has asked for every control. Until then there are the picture, the strength and the export. */
export const useDetailed = create<boolean>(wasDetailed);

export function setDetailed(isDetailed: boolean): void {
  useDetailed.setState(isDetailed, true);
  try {
    localStorage.setItem(KEY, isDetailed ? 'detailed' : 'simple');
  } catch {
    // Where storage is refused, the choice lasts for this visit.
  }
}
