/** Reports a permission now and whenever it changes. Stays quiet in a browser that will not say. */
export function watchPermission(name: PermissionName, onChange: (state: PermissionState) => void): void {
  navigator.permissions?.query({ name }).then(
    (status) => {
      status.onchange = () => onChange(status.state);
      onChange(status.state);
    },
    () => undefined,
  );
}
