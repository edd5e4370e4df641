export const FORM_MESSAGES = {
  submit: 'Submit',
}
