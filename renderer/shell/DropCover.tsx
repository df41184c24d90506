import { useEffect, useState } from 'react';
import { useWorkspace } from '../state/context.ts';

/** Makes the whole window a place to drop files. */
export function DropCover() {
  const { dropFiles } = useWorkspace();
  // Entering a child element comes before leaving its parent, so only a count tells when the drag has left.
  const [depth, setDepth] = useState(0);

  useEffect(() => {
    const listening = new AbortController();
    const on = (type: 'dragenter' | 'dragleave' | 'dragover' | 'drop', act?: (files: FileList) => void) =>
      window.addEventListener(
        type,
        (event) => {
          if (!event.dataTransfer?.types.includes('Files')) return;
          event.preventDefault();
          act?.(event.dataTransfer.files);
        },
        { signal: listening.signal },
      );
    on('dragenter', () => setDepth((before) => before + 1));
    on('dragleave', () => setDepth((before) => Math.max(0, before - 1)));
    on('dragover');
    on('drop', (files) => {
      setDepth(0);
      void dropFiles([...files]);
    });
    return () => listening.abort();
  }, [dropFiles]);

  return depth > 0 && <div className="drop-cover">Drop to import</div>;
}
