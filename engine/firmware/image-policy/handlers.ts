/** The security handlers that come before measurement, and the list of the images that they have deferred. */
import { type DevicePath, leadsThrough, pathText } from "../../efi/device-path.ts";
import { PeImage } from "../../efi/pe.ts";
import type { Status } from "../../efi/status.ts";
import type { Image, Subject } from "../../platform/security-handlers.ts";
import type { BootServices } from "../services.ts";
import type { UserManager } from "../users/manager.ts";
import type { Profile } from "../users/records.ts";

/** EFI_DEFERRED_IMAGE_LOAD_PROTOCOL gives one of these. */
export interface DeferredImage {
  readonly image: Image;
  /** The rule in the current user's profile that holds it back. Absent if it only had to wait for a user. */
  readonly forbiddenBy?: DevicePath;
}

/** A rule holds for all that lies below its path. A permission is an exception to a ban. */
function ruleFor({ permitted, forbidden }: Profile, { path }: Subject): { allowed: boolean; rule?: DevicePath } {
  const [permission, ban] = [permitted, forbidden].map((rules) => rules.find((rule) => leadsThrough(rule, path)));
  return { allowed: permission !== undefined || ban === undefined, rule: permission ?? ban };
}

/** Gives the way to list the deferred images, oldest first. */
export function registerImagePolicy({ handlers, emit }: BootServices, users: UserManager): () => DeferredImage[] {
  const deferred = new Map<string, DeferredImage>();

  function defer(image: Image): void {
    const { allowed = true, rule } = users.current ? ruleFor(users.current, image) : {};
    deferred.set(pathText(image.path), { image, forbiddenBy: allowed ? undefined : rule });
  }

  function judgeForUser(user: Profile, subject: Subject): Status {
    const { allowed, rule } = ruleFor(user, subject);
    const waited = deferred.delete(pathText(subject.path));
    emit({ type: "load-policy", user: user.name, allowed, deferred: waited, rule: rule && pathText(rule) });
    return allowed ? "SUCCESS" : "SECURITY_VIOLATION";
  }

  function judge(subject: Subject): Status {
    const user = users.current;
    if (subject.source === "flash" || (!user && subject.source === "fixed")) return "SUCCESS";
    if (user) return judgeForUser(user, subject);
    emit({ type: "image-deferred", path: pathText(subject.path) });
    return "SECURITY_VIOLATION";
  }

  users.profileChanged.listen(() => {
    for (const { image } of deferred.values()) defer(image);
  });
  handlers.files.register({ name: "User policy", operation: "defer", judge });
  handlers.images.register({
    name: "Image check",
    operation: "verify",
    judge: ({ bytes }) => (PeImage.of(bytes)?.isX64Application ? "SUCCESS" : "ACCESS_DENIED"),
  });
  handlers.images.register({
    name: "User policy",
    operation: "defer",
    judge: (image) => {
      const status = judge(image);
      if (status !== "SUCCESS") defer(image);
      return status;
    },
  });
  return () => [...deferred.values()];
}
