import { useSnapshot, useWorkspace } from '../state/context.ts';
import { Banner } from '../ui/Banner.tsx';

/** What came of the last action, and whatever holds for every view. */
export function Notices() {
  const { dismiss } = useWorkspace();
  const notices = useSnapshot((snapshot) => snapshot.notices);
  const stale = useSnapshot(({ portfolio }) => portfolio?.report?.upToDate === false);
  const early = useSnapshot(({ activity }) => activity?.warnings?.join('\n'));
  return (
    <>
      {notices.map((notice) => (
        <Banner key={notice.text} tone={notice.tone} onDismiss={() => dismiss(notice)}>
          <p>{notice.text}</p>
          {notice.details?.map((detail) => (
            <p key={detail}>{detail}</p>
          ))}
        </Banner>
      ))}
      {early && <Banner tone="warning">{early}</Banner>}
      {stale && (
        <Banner tone="warning">The data has changed since this forecast. Refresh before you use it.</Banner>
      )}
    </>
  );
}
